import { lazy, useId, useState, type ComponentType, type ReactNode } from 'react';
import { useServices } from '../state/services.js';
import { Boundary } from '../ui/Boundary.js';
import { Dialog } from '../ui/Dialog.js';
import { Message } from '../ui/Message.js';
import { Tabs } from '../ui/Tabs.js';
import { DrawsPanel } from './DrawsPanel.js';
import type { ExportPanelProps } from './ExportActions.js';
import './export.css';

/** It holds the text as it is now, whether or not that compiles. */
const ONE_FILE = 'One file';

const TextPanel = lazy(() => import('./TextPanel.js'));

const PANELS: Record<string, ComponentType<ExportPanelProps>> = {
  Draws: DrawsPanel,
  [ONE_FILE]: lazy(() => import('./OneFilePanel.js')),
  'C and DPI': lazy(() => import('./CPanel.js')),
  Constraints: (props) => <TextPanel kind="sv" {...props} />,
  'Text for the crate': (props) => <TextPanel kind="crate" {...props} />,
};

export default function ExportDialog({ answers, onClose }: ExportPanelProps): ReactNode {
  const { evaluation } = useServices();
  const id = useId();
  const [kind, setKind] = useState('Draws');
  const Panel = PANELS[kind];
  return (
    <Dialog title="Export" onClose={onClose}>
      <div className="export-kinds">
        <Tabs
          label="What to export"
          panel={id}
          tabs={Object.keys(PANELS)}
          selected={kind}
          onSelect={setKind}
        />
      </div>
      <div id={id} className="export-panel" role="tabpanel" aria-label={kind}>
        {evaluation.get().broken && kind !== ONE_FILE && (
          <Message tone="warning" text="This exports the last text that compiled." />
        )}
        <Boundary key={kind}>
          <Panel answers={answers} onClose={onClose} />
        </Boundary>
      </div>
    </Dialog>
  );
}
