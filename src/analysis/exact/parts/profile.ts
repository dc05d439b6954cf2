import { Decline } from '../../shares/budget.js';
import { Shares } from '../../shares/shares.js';
import { everyDraw, type Rhythm } from './rhythm.js';

/**
 * A stretch of draws that is an accident, such as a first burst that is unlike all later ones, counts
 * as endless past this length. No test bench would see the long run that lies beyond it.
 */
export const FOR_EVER = 2 ** 16;

/** The parts of a stream depend on each other. A chain comes next, so no user sees this. */
export class Dependent extends Decline {}

/** How a stream behaves in the long run, where nothing but its parent draws from it. */
export interface Profile {
  readonly shares: Shares;
  /** Draws for each one that is done. Infinity where it may stop being done. */
  readonly burst: number;
  /** From the very next draw on. */
  readonly done: 'always' | 'never' | 'sometimes';
  /** Each draw's value is independent of all others, and has the same shares. */
  readonly independent: boolean;
  /**
   * The shares at a draw depend only on its number modulo this, or 0 where that is not known. Two
   * unrelated streams whose periods have no common factor cannot fall into step.
   */
  readonly period: number;
  readonly rhythm: Rhythm;
}

/** A stream that starts afresh on every draw. */
export function memoryless(shares: Shares): Profile {
  return { shares, burst: 1, done: 'always', independent: true, period: 1, rhythm: everyDraw(1) };
}

export function constant(value: number): Profile {
  return memoryless(Shares.of(value));
}

/** Whether several places can draw from it, each as if it had it alone. */
export function canBeShared({ independent, done }: Profile): boolean {
  return independent && done !== 'sometimes';
}
