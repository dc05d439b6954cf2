import type { ReactNode } from 'react';
import { ExportActions, type ExportPanelProps } from './ExportActions.js';
import { Message } from '../ui/Message.js';
import { useJob } from '../state/useJob.js';
import { WrittenActions } from './WrittenActions.js';

export default function CPanel(props: ExportPanelProps): ReactNode {
  if (props.answers.program.dialect === 'standard') return <ZipOfC {...props} />;
  return (
    <>
      <Message
        tone="info"
        text="In `rvs-0.5` the crate itself is the C library. Choose “Text for the crate” to get a file that it takes."
      />
      <ExportActions onCancel={props.onClose} onDownload={props.onClose} disabled />
    </>
  );
}

function ZipOfC(props: ExportPanelProps): ReactNode {
  const { program } = props.answers;
  const update = useJob(program, 'c', null);
  return (
    <>
      <p>
        A zip of plain C99, a SystemVerilog package, a Python module and a small test bench. It
        draws exactly what this page draws, under whichever seed you give it at run time.
      </p>
      <p className="muted">To try it with Verilator, unzip it and run:</p>
      <pre className="export-text">
        {`verilator --binary -j 0 -o sim *.sv *.c\nobj_dir/sim +seed=${program.seed} > sim.log`}
      </pre>
      <p className="muted">Then drop the log on this page to check it.</p>
      <WrittenActions {...props} update={update} ending="-c.zip" blobOf={(zip) => zip} />
    </>
  );
}
