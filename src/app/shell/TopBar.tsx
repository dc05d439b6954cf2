import { BookOpen, ChevronDown, Dices, Link } from 'lucide-react';
import type { ReactNode } from 'react';
import {
  formatCount,
  formatValue,
  nameOfFormat,
  NUMBER_FORMATS,
  parseCount,
  parseWord,
} from '../../formats/numbers.js';
import { DIALECTS, MOST_DRAWS, type Workspace } from '../../workspace/workspace.js';
import { EXAMPLES, type Example } from '../examples/examples.js';
import { useSaveKey } from '../files/useSaveKey.js';
import icon from '../icon.svg';
import { useFormat, useServices, type Services } from '../state/services.js';
import { useStore } from '../state/store.js';
import { Choice } from '../ui/Choice.js';
import { Menu } from '../ui/Menu.js';
import { NumberField } from '../ui/NumberField.js';
import { share } from './share.js';
import { WorkspaceMenu } from './WorkspaceMenu.js';

function parseDraws(text: string): number | undefined {
  const draws = parseCount(text);
  return draws !== undefined && draws >= 1 && draws <= MOST_DRAWS ? draws : undefined;
}

async function openExample(services: Services, { workspace, log }: Example): Promise<void> {
  const { workspaces } = services;
  workspaces.open(workspace, 'example');
  if (!log) return;
  const { generation } = workspaces;
  const [file, { checkLog }] = await Promise.all([log(), import('../log/checkLog.js')]);
  if (generation === workspaces.generation) checkLog(services, file);
}

function Settings(): ReactNode {
  const { workspaces } = useServices();
  const dialect = useStore(workspaces, (workspace) => workspace.dialect);
  const seed = useStore(workspaces, (workspace) => workspace.seed);
  const draws = useStore(workspaces, (workspace) => workspace.draws);
  const format = useFormat();
  const set = (change: Partial<Workspace>): void =>
    workspaces.update((workspace) => ({ ...workspace, ...change }));
  return (
    <div className="settings">
      <Choice
        label="Dialect"
        options={DIALECTS}
        value={dialect}
        onChange={(value) => set({ dialect: value })}
      />
      <span className="seed">
        <NumberField
          label="Seed"
          value={seed}
          show={(value) => formatValue(value, format === 'hex' ? 'hex' : 'decimal')}
          parse={parseWord}
          wanted="A seed is 0 to 4294967295, or hex such as 0xbeef."
          onChange={(value) => set({ seed: value })}
        />
        <button
          className="quiet"
          aria-label="New seed"
          title="New seed"
          onClick={() => set({ seed: crypto.getRandomValues(new Uint32Array(1))[0] })}
        >
          <Dices />
        </button>
      </span>
      <NumberField
        label="Draws"
        value={draws}
        show={formatCount}
        parse={parseDraws}
        wanted="From 1 to 100 million, as in 5000, 10k or 1M."
        onChange={(value) => set({ draws: value })}
      />
      <Choice
        label="Format"
        options={NUMBER_FORMATS}
        value={format}
        show={nameOfFormat}
        onChange={(value) => workspaces.updateView({ format: value })}
      />
    </div>
  );
}

export function TopBar({
  reference,
  onReference,
}: {
  reference: boolean;
  onReference: () => void;
}): ReactNode {
  const services = useServices();
  useSaveKey();
  return (
    <header className="top-bar">
      <h1>
        <img src={icon} alt="" width={22} height={22} />
        <span>Rvs Playground</span>
      </h1>
      <Menu
        items={EXAMPLES.map((example) => ({
          label: example.title,
          hint: example.teaches,
          run: () => void openExample(services, example),
        }))}
      >
        Examples <ChevronDown />
      </Menu>
      <WorkspaceMenu />
      <span className="spacer" />
      <Settings />
      <button
        className="quiet reference-button"
        aria-label="Reference"
        aria-pressed={reference}
        onClick={onReference}
      >
        <BookOpen /> <span>Reference</span>
      </button>
      <button className="primary" onClick={() => void share(services, 'link')}>
        <Link /> Share
      </button>
    </header>
  );
}
