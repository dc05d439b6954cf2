import { conditionOn, MOST_ROWS } from '../../formats/questionText.js';
import type { EntryBar } from '../../worker/results.js';
import type { Labels } from '../cards/labels.js';

const MOST_PARTS = 4;
const LEAST_ROWS = 1000;

/** The condition that a draw came from this entry, or did not. Undefined where no value tells. */
function condition(
  name: string,
  bar: EntryBar,
  { notation }: Labels,
  came: boolean,
): string | undefined {
  const { values, members } = bar;
  if (!values || values.length > MOST_PARTS) return undefined;
  if (members && members.length <= MOST_PARTS) {
    const [compared, joined] = came ? ['==', ' || '] : ['!=', ' && '];
    return members.map((member) => `${name} ${compared} ${member}`).join(joined);
  }
  return conditionOn(name, values, notation, came) || undefined;
}

/** How often the entry comes. */
export function shareQuestion(name: string, bar: EntryBar, labels: Labels): string | undefined {
  return condition(name, bar, labels, true);
}

/** Its longest gap, in a test that is long enough for the entry to come some ten times. */
export function gapQuestion(name: string, bar: EntryBar, labels: Labels): string | undefined {
  const absent = condition(name, bar, labels, false);
  const rows = 10 ** Math.ceil(Math.log10(10 / (bar.expected ?? bar.declared)) - 1e-9);
  return absent && `streak(${absent}) in ${Math.min(MOST_ROWS, Math.max(LEAST_ROWS, rows))} rows`;
}
