import { lazy, useState, type ReactNode } from 'react';
import { DropZone } from '../files/DropZone.js';
import { Tune } from '../tuning/Tune.js';
import { Boundary } from '../ui/Boundary.js';
import { EditorPane } from './EditorPane.js';
import { NoticeList } from './NoticeList.js';
import { ResultsPane } from './ResultsPane.js';
import { Split } from './Split.js';
import { TopBar } from './TopBar.js';

const Reference = lazy(() => import('../reference/Reference.js'));

export function App(): ReactNode {
  const [reference, setReference] = useState(false);
  return (
    <>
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
