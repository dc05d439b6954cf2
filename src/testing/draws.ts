import { compile } from '../index.js';

export { errorOf } from '../syntax/diagnostic.js';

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

export function applyFix(text, { edits }) {
  return edits.reduceRight(
    (all, { from, to, insert }) => all.slice(0, from) + insert + all.slice(to),
    text,
  );
}
