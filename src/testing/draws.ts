import { compile } from '../index.js';

export { applyFix, errorOf } from '../syntax/diagnostic.js';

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
