import { uniformInt } from 'pure-rand/distribution/uniformInt';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';
import { compile } from '../../dist/lib/index.js';
import { report, timeInTurn } from './measure.js';

/** In each timed action. */
export const DRAWS = 2 ** 16;

const out = new Uint32Array(DRAWS);
const rng = xoroshiro128plus(1);

export function baseline() {
  for (let i = 0; i < out.length; i++) out[i] = uniformInt(rng, 0, 1000);
}

/** Prints a time in milliseconds, and below it how many draws the baseline makes in as long. */
export function reportWithBaseline(what, time, ofBaseline, target) {
  report(what, time, ' ms', target);
  report('  as long as the baseline takes to draw', ((time / ofBaseline) * DRAWS) / 1e6, ' M');
}

export function filler(variable) {
  return () => variable.fill(out);
}

/** The same for the `x` of a program. */
export function fillerOf(source, dialect) {
  return filler(compile(source, { dialect }).get('x'));
}

/** Every program runs before any is timed, so that the JIT has seen them all. */
export function warmThenTime(actions) {
  timeInTurn(actions, 15);
  return timeInTurn(actions, 31);
}
