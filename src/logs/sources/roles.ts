// What a word on a line is for, as far as its spelling and its neighbours tell. This is only the first
// guess: `arrange.ts` overrules it where the values say otherwise.

const part = (words: string): RegExp =>
  new RegExp(`(?:${words})(?![a-z])`.replaceAll('<', '(?<![a-z])'), 'i');

/** Components that print what others have drawn. A `<` is the start of a word. */
const WATCHERS = 'monitor|scoreboard|checker|coverage|<mon|<s[cb]|<sc[bo]|<rsp';
export const WATCHER = part(WATCHERS);
export const COMPONENT = part(`${WATCHERS}|drv|driver|agent|agt|generator|<gen|<seqr?`);
const ENDING = '(?:_?(?:id|idx|index|num|no|name))?$';
const AGENT = new RegExp(`(?:agent|agt)${ENDING}`, 'i');
const PLACE = new RegExp(
  `(?:^|_)(?:port|lane|ch|chan|channel|master|core|cpu|thread|worker|inst|instance|unit|source|src|slave|node|host|device|client|player|who)${ENDING}`,
  'i',
);

/**
 * - `agent`: each of its values is a source, as in `agt3` and `agent=3`.
 * - `number`: the same, if each comes often. `lane3` does, and `packet317` does not.
 * - `name`: a component, or a part of a path.
 * - `wording`: any other word of the message.
 * - `datum`: something that the bench filled in, such as `READ` in `op=READ`.
 * - `time`: a datum that is the simulation's time.
 */
export type Role = 'agent' | 'number' | 'name' | 'wording' | 'datum' | 'time';

export interface WordInLine {
  readonly text: string;
  /** Whether all lines of the template have this very word. */
  readonly isFixed: boolean;
  /** The text on each side of it. */
  readonly before: string;
  readonly after: string;
  /** The word before it, or the head of its column. */
  readonly label: string;
  /** It is a cell of a table, or a member's name. */
  readonly isValue: boolean;
}

export function roleOf({ text, isFixed, before, after, label, isValue }: WordInLine): Role {
  const isNumber = /^\d/.test(text);
  const isField =
    isValue ||
    /\w["']?\s*=\s*["']?$|[=:]\s*\w+ ?\($|\w["']:\s*["']$/.test(before) ||
    (/^[^=]*[a-z] ?: ?$/i.test(before) && /^[A-Z_]+$/.test(text) && !after.includes('='));
  const isLabelled = isValue || /\w["']?\s*[=:[#(]?\s*["']?$/.test(before);
  if (isLabelled && AGENT.test(label) && (isField || !isFixed)) return 'agent';
  if (COMPONENT.test(text)) return isFixed ? 'name' : 'agent';
  const isTime =
    /\d:\d/.test(text) || /^(?:t|at|time)$/i.test(label) || /(?:^[#\s[]*|@\s*)$/.test(before);
  if (isNumber && isTime && !/^[a-z]/i.test(before.slice(-1))) return 'time';
  const isIndex =
    before.endsWith('[') && (after.startsWith('].') || (isNumber && /\W\[$/.test(before)));
  const isOwned =
    PLACE.test(label) || (isNumber && COMPONENT.test(label) && !/[=:]\s*$/.test(before));
  if (isIndex || (isLabelled && isOwned && (isField || !isFixed))) return 'number';
  if (isField || isNumber) return 'datum';
  if (!isFixed) return /[g-z]/i.test(text) || /^[\]:]/.test(after) ? 'number' : 'datum';
  return before.endsWith('.') || /^\.\w/.test(after) ? 'name' : 'wording';
}
