import { useEffect, useState, type ReactNode } from 'react';
import { listInWords } from '../../formats/words.js';
import type { Tuning } from '../../worker/results.js';
import { pinOf, programOf, type ProgramSettings } from '../../workspace/workspace.js';
import { useServices, type Services } from '../state/services.js';
import { useJob } from '../state/useJob.js';
import { Dialog } from '../ui/Dialog.js';
import { Message } from '../ui/Message.js';
import { Proposal } from './Proposal.js';
import { Rewrite } from './rewrite.js';
import './tune.css';

function namesIn({ lists }: Tuning): string {
  return listInWords([...new Set(lists.map(({ name }) => `\`${name}\``))]);
}

/** Makes the edits, and offers to take them back or to compare with the program as it was. */
function apply({ workspaces, editor, notices }: Services, tuning: Tuning): void {
  const before = workspaces.get();
  const rewrite = new Rewrite(workspaces, editor);
  rewrite.to(tuning.edits);
  // The offers are about this text, and go with it.
  const unwatch = workspaces.subscribe(() => rewrite.isCurrent() || dismiss());
  function dismiss(): void {
    unwatch();
    notices.dismiss('tune');
  }
  const offer = (label: string, run: () => void): { label: string; run: () => void } => ({
    label,
    run: () => {
      dismiss();
      run();
    },
  });
  const compare = (): void =>
    workspaces.update((workspace) => ({ ...workspace, pin: pinOf(before) }));
  notices.show({
    topic: 'tune',
    tone: 'good',
    text: `Tuned the weights of ${namesIn(tuning)}.`,
    actions: [
      offer('Undo', () => editor.steps.undo()),
      ...(before.pin ? [] : [offer('Compare with before', compare)]),
    ],
    brief: true,
  });
}

function Verdict({ tuning }: { tuning: Tuning }): ReactNode {
  const { outcome, expectations, faulty = [], remarks } = tuning;
  const open = expectations.some(({ after }) => after.judgement === 'open');
  const tried = faulty.length > 0 ? 'expectation that could be read' : 'expectation';
  const all = open ? `no ${tried} is broken` : `every ${tried} holds`;
  const found = outcome === 'tuned' || outcome === 'holds';
  const tone = faulty.length > 0 ? 'info' : 'good';
  return (
    <div role="status">
      {outcome === 'tuned' && (
        <Message tone={tone} text={`With new weights in ${namesIn(tuning)}, ${all}.`} />
      )}
      {outcome === 'holds' && <Message tone={tone} text={`As the weights are, ${all}.`} />}
      {remarks.map((remark, i) => (
        <Message
          key={remark}
          tone={found && i >= faulty.length ? 'info' : 'warning'}
          text={remark}
        />
      ))}
      {!found && <p className="muted">Nothing was changed.</p>}
    </div>
  );
}

export default function TuneDialog({ onClose }: { onClose: () => void }): ReactNode {
  const services = useServices();
  const { workspaces } = services;
  const [program] = useState<ProgramSettings>(() => programOf(workspaces.get()));
  const update = useJob(program, 'tune', null);
  // A link or a dropped file can replace the work under the dialog.
  useEffect(
    () => workspaces.subscribe(() => workspaces.get().files === program.files || onClose()),
    [workspaces, program, onClose],
  );

  const running = update.state === 'running';
  const tuning = update.state === 'done' ? update.value : undefined;
  const proposal = tuning?.outcome === 'tuned' ? tuning : undefined;
  return (
    <Dialog title="Tune" onClose={onClose}>
      <div className="tune">
        {running && (
          <label className="tune-progress">
            Looking for weights under which every expectation holds…
            <progress value={update.fraction} />
          </label>
        )}
        {update.state === 'failed' && <Message tone="error" text={update.message} />}
        {tuning && <Verdict tuning={tuning} />}
        {proposal && <Proposal tuning={proposal} named={program.files.length > 1} />}
      </div>
      <div className="actions">
        <button onClick={onClose}>{running ? 'Stop' : proposal ? 'Cancel' : 'Done'}</button>
        {proposal && (
          <button
            className="primary"
            autoFocus
            onClick={() => {
              onClose();
              apply(services, proposal);
            }}
          >
            Apply
          </button>
        )}
      </div>
    </Dialog>
  );
}
