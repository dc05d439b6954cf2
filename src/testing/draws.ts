import { compile, RvsError } from '../index.js';

/** Draws as the vectors write them: `!` marks one that is done. */
export function marked(variable, count) {
  return Array.from(
    { length: count },
    () => `${variable.next()}${variable.done() ? '!' : ''}`,
  ).join(' ');
}

export function draws(source, count, options = {}) {
  return [...compile(source, options).get('x').fill(new Uint32Array(count))];
}

/** The first diagnostic of the RvsError that `action` throws, if it throws. */
export function errorOf(action) {
  try {
    action();
    return undefined;
  } catch (error) {
    if (!(error instanceof RvsError)) throw error;
    return error.diagnostics[0];
  }
}

export function applyFix(text, { edits }) {
  return edits.reduceRight(
    (all, { from, to, insert }) => all.slice(0, from) + insert + all.slice(to),
    text,
  );
}
