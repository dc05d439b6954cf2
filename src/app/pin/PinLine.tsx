import { Pin } from 'lucide-react';
import { Fragment, type ReactNode } from 'react';
import { formatCount } from '../../formats/numbers.js';
import { counted, listInWords } from '../../formats/words.js';
import type { Outline } from '../../worker/results.js';
import { pairQuestions } from '../../workspace/pairQuestions.js';
import { useServices } from '../state/services.js';
import { Check } from '../ui/Check.js';
import type { Change, SincePin } from './changes.js';
import './pinLine.css';

const MOST_NAMED = 8;

function NameLink({ name }: { name: string }): ReactNode {
  const { cursor } = useServices().editor;
  const go = (): void => {
    // The cards follow the cursor, which also brings one into a list that has only those in view.
    cursor.set(undefined);
    cursor.set(name);
    requestAnimationFrame(() =>
      document
        .querySelector(`.cards [aria-label="${CSS.escape(name)}"]`)
        ?.scrollIntoView({ block: 'start' }),
    );
  };
  return (
    <button className="link" onClick={go}>
      <code>{name}</code>
    </button>
  );
}

function Names({
  head,
  names,
  outline,
}: {
  head: string;
  names: string[];
  outline: Outline;
}): ReactNode {
  if (names.length === 0) return null;
  const hasCard = (name: string): boolean =>
    outline.symbols.some((symbol) => symbol.name === name && symbol.kind === 'variable');
  return (
    <>
      {head}:{' '}
      {names.slice(0, MOST_NAMED).map((name, i) => (
        <Fragment key={name}>
          {i > 0 && ', '}
          {hasCard(name) ? <NameLink name={name} /> : <code>{name}</code>}
        </Fragment>
      ))}
      {names.length > MOST_NAMED && `, and ${formatCount(names.length - MOST_NAMED)} more`}.{' '}
    </>
  );
}

/** "1 expectation loosened and 2 deleted." */
function expectationsText(then: Outline, now: Outline): string {
  const pairs = pairQuestions(then.questions, now.questions);
  const parts = (['loosened', 'deleted', 'rewritten', 'tightened', 'new'] as const)
    .map((kind) => ({
      kind,
      count: pairs.filter(
        ({ change, question, was }) => change === kind && (was ?? question).expectation,
      ).length,
    }))
    .filter(({ count }) => count > 0)
    .map(
      ({ kind, count }, i) =>
        `${i === 0 ? counted(count, 'expectation') : formatCount(count)} ${kind === 'new' ? 'added' : kind}`,
    );
  return parts.length > 0 ? `${listInWords(parts)}.` : '';
}

/** Says what differs from the pinned program, and offers to show only that. */
export default function PinLine({
  changes,
  outline,
}: {
  changes: SincePin;
  outline: Outline;
}): ReactNode {
  const { workspaces } = useServices();
  const named = (kind: Change['kind']): string[] =>
    [...changes.names].filter(([, change]) => change.kind === kind).map(([name]) => name);
  const edited = named('edited');
  const affected =
    edited.length === 0
      ? 'Changed, though not edited'
      : `Changed with ${edited.length === 1 ? 'it' : 'them'}`;
  const expectations = expectationsText(changes.outline, outline);
  return (
    <div className="pin-bar">
      <p className="message pin-line" role="status">
        <Pin />
        <span>
          {changes.names.size === 0 && 'Pinned, and no variable has changed since. '}
          {!changes.any && 'An edit will show before and after.'}
          <Names head="Edited since the pin" names={edited} outline={outline} />
          <Names head={affected} names={named('affected')} outline={outline} />
          <Names head="New" names={named('new')} outline={outline} />
          <Names head="Removed" names={named('removed')} outline={outline} />
          {expectations && <strong>{expectations}</strong>}
        </span>
      </p>
      {changes.any && (
        <Check checked={changes.only} onChange={(on) => workspaces.updateView({ onlyChanged: on })}>
          Only what changed
        </Check>
      )}
    </div>
  );
}
