import { summarise } from '../analysis/summary/summarise.js';
import { compileBuild } from '../model/compileBuild.js';

export function summaryOf(source, { draws = 10_000, name = 'x', window, signed, ...options } = {}) {
  return finish(summarise(compileBuild(source, options), { name, draws, window, signed }));
}

export function finish(work) {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}
