import { lazy, useEffect, type ReactNode } from 'react';
import { Cards } from '../cards/Cards.js';
import { idle } from '../start/idle.js';
import { useServices, type Services } from '../state/services.js';
import { useWhole } from '../state/store.js';
import type { VariablesProps } from './LogCards.js';

const LogCards = lazy(() => import('./LogCards.js'));

/** The first line of the example that comes with a log. */
const EXAMPLE = '// What a test bench was meant to draw. The cards show the log that it wrote.';

/** The generation of the workspace that was last looked at, so that a closed log stays closed. */
const lookedAt = new WeakMap<Services, number>();

/** Opens the example's log with its text, whether that comes from the menu, a draft or a link. */
function followExample(services: Services): () => void {
  const { workspaces } = services;
  async function look(): Promise<void> {
    const { generation } = workspaces;
    if (lookedAt.get(services) === generation) return;
    lookedAt.set(services, generation);
    if (!workspaces.get().files.some(({ text }) => text.includes(EXAMPLE))) return;
    const before = services.log.get();
    const [{ wrongLog }, { checkLog }] = await Promise.all([
      import('./wrongLog.js'),
      import('./checkLog.js'),
    ]);
    if (generation === workspaces.generation && before === services.log.get())
      checkLog(services, wrongLog(), true);
  }
  void look();
  return workspaces.subscribe(() => void look());
}

/** The cards: of the program's own draws, or of a log once one is open. */
export function Variables({ answers, children }: VariablesProps): ReactNode {
  const services = useServices();
  const log = useWhole(services.log);
  useEffect(() => {
    // Where it cannot load, a pasted log is only text in the editor.
    idle()
      .then(() => import('./watchPastedLogs.js'))
      .then(
        ({ watchPastedLogs }) => watchPastedLogs(services),
        () => {},
      );
  }, [services]);
  useEffect(() => followExample(services), [services]);
  return log ? (
    <LogCards answers={answers} log={log}>
      {children}
    </LogCards>
  ) : (
    <Cards answers={answers}>{children}</Cards>
  );
}
