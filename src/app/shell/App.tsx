import { lazy, useEffect, useState, type ReactNode } from 'react';
import { titleOf } from '../../workspace/titleOf.js';
import { DropZone } from '../files/DropZone.js';
import { useServices } from '../state/services.js';
import { useStore } from '../state/store.js';
import { Tune } from '../tuning/Tune.js';
import { Boundary } from '../ui/Boundary.js';
import { EditorPane } from './EditorPane.js';
import { NoticeList } from './NoticeList.js';
import { ResultsPane } from './ResultsPane.js';
import { Split } from './Split.js';
import { TopBar } from './TopBar.js';

const Reference = lazy(() => import('../reference/Reference.js'));

/** Names the browser's tab. It is a component so that a new title renders nothing else. */
function TabTitle(): null {
  const title = useStore(useServices().workspaces, titleOf);
  useEffect(() => {
    document.title = title ? `${title} · Rvs Playground` : 'Rvs Playground';
  }, [title]);
  return null;
}

export function App(): ReactNode {
  const [reference, setReference] = useState(false);
  return (
    <>
      <TabTitle />
      <TopBar reference={reference} onReference={() => setReference(!reference)} />
      <main>
        <Split
          left={<EditorPane />}
          right={<ResultsPane />}
          aside={
            reference && (
              <Boundary>
                <Reference onClose={() => setReference(false)} />
              </Boundary>
            )
          }
        />
        <NoticeList />
        <DropZone />
        <Tune />
      </main>
    </>
  );
}
