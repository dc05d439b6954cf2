import { compile } from '../index.js';
import { Allowance } from '../model/allowance.js';
import { compileBuild } from '../model/compileBuild.js';
import { Fork } from '../model/fork.js';
import { errorOf } from '../syntax/diagnostic.js';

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

/** Whether it has no rules, or they pass so readily that many draws can be taken quickly. */
export function drawsWell(source, options) {
  if (!source.includes('where')) return true;
  const allowance = new Allowance(2 ** 12);
  return !errorOf(() => {
    const variables = [...compileBuild(source, options).variables.values()];
    for (const variable of variables.map(new Fork(undefined, allowance).variable)) {
      for (let i = 0; i < 100; i++) variable.next();
    }
  });
}
