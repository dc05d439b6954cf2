import type { Model } from '../../model/api.js';
import { LiveModel } from '../../model/liveModel.js';
import { finish } from '../work.js';
import { answer } from './answer.js';
import type { Judgement } from './judge.js';
import { readAsked } from './readAsked.js';

interface AskedBase {
  /** The long-run share of the rows in which `given` holds. It is NaN where there are none. */
  readonly share: number;
  /** Present where the question has an `expect`. */
  readonly expectation?: Judgement;
  /** Present where values drawn once, at build or by `Once`, count as this seed's constants. */
  readonly note?: string;
}

export type Asked =
  | (AskedBase & { readonly exact: true })
  | (AskedBase & {
      readonly exact: false;
      /** The 99.9% interval. */
      readonly low: number;
      readonly high: number;
      /** Why there is no exact answer. */
      readonly reason: string;
    });

/**
 * Says how often something holds of a row of a freshly compiled model. It disturbs nothing.
 * Throws RvsError for a faulty question, and where a draw fails.
 */
export function ask(model: Model, question: string): Asked {
  if (typeof question !== 'string') throw new TypeError('expected a question as a string');
  const build = LiveModel.buildOf(model);
  const { share, low, high, estimate, judgement, note } = finish(
    answer(build, readAsked(build, { wording: question })),
  );
  const base = { share, ...(judgement && { expectation: judgement }), ...(note && { note }) };
  if (!estimate && !Number.isNaN(share)) return { exact: true, ...base };
  const reason = estimate?.reason ?? 'in the long run, `given` holds in no row';
  return { exact: false, ...base, low, high, reason };
}
