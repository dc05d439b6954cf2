import { applyFix, errorsOf, type Diagnostic, type Fix } from '../syntax/diagnostic.js';
import { quote } from '../syntax/source.js';

/** Characters that may be read again for one set of errors. Past that, a fix is offered untried. */
const MOST_TRIED = 200_000;

/** Gives the text that a file has in a trial. */
export type Rewrite = (file: string, text: string) => string;

/**
 * The errors, without the fixes that would only trade one error for another. Each is tried out:
 * `readAgain` reads the program, of `size` characters, and throws RvsError.
 */
export function withSoundFixes(
  errors: readonly Diagnostic[],
  size: number,
  readAgain: (rewrite: Rewrite) => void,
): Diagnostic[] {
  let tried = 0;
  return errors.map((error) => {
    const { fix, ...bare } = error;
    if (!fix || (tried += size) > MOST_TRIED) return error;
    const after = errorsOf(() =>
      readAgain((file, text) => (file === error.file ? applyFix(text, fix) : text)),
    );
    const isNew = ({ message }: Diagnostic): boolean =>
      errors.every((old) => old === error || old.message !== message);
    return after.some((next) => isNew(next) && comesOf(next, error, fix)) ? bare : error;
  });
}

/** Whether the fix of `error` is to blame for `next`, rather than having only brought it to light. */
function comesOf(next: Diagnostic, error: Diagnostic, { edits }: Fix): boolean {
  if (next.code === 'cycle') return error.code === 'unknown-name';
  const [{ from, insert }] = edits;
  if (next.file !== error.file) return false;
  if (next.message === error.message && next.from <= error.from) return true;
  // A call's arguments stand after its name, and may not suit the new one.
  if (next.from >= from + insert.length) return next.message.startsWith(quote(insert));
  // A rewritten expression brings its parts along, and a slip in one of them has its own cure.
  if (next.fix && next.from >= from && next.to - next.from < insert.length) return false;
  return next.code === 'syntax' || next.to > from;
}
