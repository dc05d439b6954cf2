import { FileText, X } from 'lucide-react';
import { useLayoutEffect, useRef, type ReactNode } from 'react';
import { Cards } from '../cards/Cards.js';
import type { Answers } from '../state/answers.js';
import { useServices } from '../state/services.js';
import { useWhole } from '../state/store.js';
import { closeLog } from './checkLog.js';
import { LogFindings } from './LogFindings.js';
import './logs.css';
import type { OpenLog } from './openLog.js';

export interface VariablesProps {
  readonly answers: Answers;
  /** What stands above the program's own cards. */
  readonly children?: ReactNode;
}

const NO_SUMMARIES = new Map();

/** The cards while a log is open, under a bar that says whose draws they show. */
export default function LogCards({
  answers,
  log,
  children,
}: VariablesProps & { log: OpenLog }): ReactNode {
  const services = useServices();
  const { shown, state, fraction, result } = useWhole(log);
  const bar = useRef<HTMLElement>(null);
  // The findings are on top, wherever the cards were scrolled to.
  useLayoutEffect(() => {
    bar.current?.parentElement?.querySelector('.cards')?.scrollTo(0, 0);
  }, [log, shown]);
  return (
    <>
      <section ref={bar} className={shown ? 'log-bar shown' : 'log-bar'} aria-label="Log">
        <FileText />
        <span className="log-name" title={log.file.name}>
          {shown ? 'Showing the log ' : 'Showing own draws, not the log '}
          <strong>{log.file.name}</strong>
        </span>
        {shown && state !== 'done' && (
          <span className="run-status">
            {state === 'running' && <progress aria-label="Progress of the log" value={fraction} />}
            <span className="muted">
              {state === 'stopped' && 'Stopped at '}
              {Math.floor(fraction * 100)}%
            </span>
            <button onClick={() => (state === 'running' ? log.stop() : log.check())}>
              {state === 'running' ? 'Stop' : 'Check again'}
            </button>
          </span>
        )}
        <button onClick={() => log.show(!shown)}>
          {shown ? 'Back to own draws' : 'Show the log'}
        </button>
        <button
          className="quiet"
          aria-label="Close the log"
          title="Close the log"
          onClick={() => closeLog(services)}
        >
          <X />
        </button>
      </section>
      <Cards answers={answers} log={shown ? (result?.summaries ?? NO_SUMMARIES) : undefined}>
        {shown ? <LogFindings answers={answers} log={log} /> : children}
      </Cards>
    </>
  );
}
