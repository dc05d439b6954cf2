import { Download } from 'lucide-react';
import { lazy, useState, type ComponentType, type ReactNode } from 'react';
import { TABS, type View } from '../../workspace/workspace.js';
import { Variables } from '../log/Variables.js';
import { PinButton } from '../pin/PinButton.js';
import { QuestionsCard } from '../questions/QuestionsCard.js';
import type { Answers } from '../state/answers.js';
import { useServices } from '../state/services.js';
import { useStore, useWhole } from '../state/store.js';
import { Boundary } from '../ui/Boundary.js';
import { Message } from '../ui/Message.js';
import { Tabs } from '../ui/Tabs.js';
import { ProgressBar } from './ProgressBar.js';

const PANEL = 'results-panel';

const VIEWS: Record<View['tab'], ComponentType<{ answers: Answers }>> = {
  variables: ({ answers }) => (
    <Variables answers={answers}>
      <QuestionsCard answers={answers} />
    </Variables>
  ),
  together: lazy(() => import('../together/TogetherView.js')),
  console: lazy(() => import('../console/ConsoleView.js')),
  definitions: lazy(() => import('../console/DefinitionsView.js')),
};

const ExportDialog = lazy(() => import('../export/ExportDialog.js'));

export function ResultsPane(): ReactNode {
  const { workspaces, evaluation } = useServices();
  const tab = useStore(workspaces, ({ view }) => view.tab);
  const { answers, broken, fault, slow } = useWhole(evaluation);
  const [exporting, setExporting] = useState(false);
  const Shown = VIEWS[tab];
  return (
    <div className={`pane results-pane ${tab === 'variables' ? 'on-cards' : ''}`}>
      <div className="pane-bar">
        <Tabs
          label="Results"
          panel={PANEL}
          tabs={TABS}
          selected={tab}
          onSelect={(value) => workspaces.updateView({ tab: value })}
        />
        <span className="spacer" />
        {broken && answers && (
          <div
            className="stale-note"
            role="status"
            title="These are the results of the last text that compiled."
          >
            <Message tone="warning" text="Out of date" />
          </div>
        )}
        {slow ? (
          <span className="muted">Compiling…</span>
        ) : (
          answers && <ProgressBar answers={answers} />
        )}
        <PinButton />
        <button className="quiet" disabled={!answers} onClick={() => setExporting(true)}>
          <Download /> <span className="shrinks">Export</span>
        </button>
      </div>
      <div
        id={PANEL}
        className={broken ? 'results stale' : 'results'}
        role="tabpanel"
        aria-label="Results"
      >
        {fault && <Message tone="bad" text={fault} />}
        {broken && !answers && !fault && (
          <p className="empty">Results will show once the errors are fixed.</p>
        )}
        {answers && (
          <Boundary key={tab}>
            <Shown answers={answers} />
          </Boundary>
        )}
      </div>
      {exporting && answers && (
        <Boundary>
          <ExportDialog answers={answers} onClose={() => setExporting(false)} />
        </Boundary>
      )}
    </div>
  );
}
