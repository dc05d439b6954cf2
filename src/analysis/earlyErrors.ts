import { Allowance } from '../model/allowance.js';
import type { Model } from '../model/api.js';
import { Fork } from '../model/fork.js';
import { LiveModel } from '../model/liveModel.js';
import { rowOf, Rows } from '../model/rows.js';
import { errorOf, type Diagnostic } from '../syntax/diagnostic.js';

const DRAWS = 1000;
/** Blocks for all variables together: about a second's work. */
const MOST_BLOCKS = 1000;
/** The same for the node visits of tries that fail. */
const MOST_WASTED = 2 ** 25;

/** The errors that show in the first draws of each variable, drawn as on its card, one for each place. */
export function earlyErrors(model: Model): Diagnostic[] {
  const build = LiveModel.buildOf(model);
  const errors = new Map<string, Diagnostic>();
  const suspects = [...build.variables.values()].filter(({ stream }) => stream.traits.mayFail);
  const allowance = new Allowance();
  for (const variable of suspects.slice(0, MOST_BLOCKS)) {
    if (allowance.wasted > MOST_WASTED) break;
    const rows = new Rows(rowOf(build, [variable]), new Fork(undefined, allowance));
    const error = errorOf(() => rows.draw(DRAWS));
    const place = `${error?.from} ${error?.file}`;
    if (error && !errors.has(place)) errors.set(place, error);
  }
  return [...errors.values()];
}
