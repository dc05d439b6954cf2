import type { Shares } from '../../shares/shares.js';
import { checkDivisors, follow } from '../chain/follow.js';
import { longRun } from '../chain/longRun.js';
import { loopSums } from '../chain/graph.js';
import { STATE_STEPS } from '../chain/machine.js';
import type { Use } from '../chain/path.js';
import type { Task } from '../chain/task.js';
import type { Outcome } from '../formulas/formula.js';
import { sharesOf } from '../formulas/sharesOf.js';
import { Dependent, type Profile } from './profile.js';
import { either, periodOf, UNKNOWN_RHYTHM } from './rhythm.js';

/** The profile of a task's one stream, read off its chain, and its uses. Throws Decline. */
export function chainProfile(task: Task): [Profile, ReadonlyMap<Use, number>] {
  const followed = follow({ ...task, purpose: { kind: 'profile' } });
  checkDivisors(followed.chain.divisors, task.budget);
  const { outcomes, independent, uses, doneShare } = longRun(followed, task.budget);
  const { chain, classes, laps } = followed;
  const [states, another] = classes;
  // Recurrent classes with the same shares can still differ in their rhythm.
  if (another) throw new Dependent();
  const dones = loopSums(chain.transitions, states, ({ done }) => Number(done));
  const rhythm = loopSums(chain.transitions, states, () => 1)
    .map((draws, i) => {
      const times = dones[i] < 0 ? -laps : laps;
      return { draws: draws * times, dones: dones[i] * times, slack: 0 };
    })
    .filter(({ draws, dones }) => [draws, dones].every(Number.isSafeInteger))
    .reduce(either, UNKNOWN_RHYTHM);
  const always = chain.transitions.every((ways) => ways.every(({ done }) => done));
  const profile: Profile = {
    shares: sharesOf(outcomes, task.budget),
    burst: always ? 1 : 1 / doneShare,
    done: always ? 'always' : 'sometimes',
    independent,
    period: periodOf(rhythm),
    rhythm,
  };
  return [profile, uses];
}

/** The shares of a task's one stream at each draw, modulo `period`. Throws Decline. */
export function chainPhases(task: Task, period: number): Shares[] {
  task.budget.foresee(STATE_STEPS * period);
  const phases = Array.from({ length: period }, (): Outcome[] => []);
  const followed = follow({ ...task, purpose: { kind: 'phases', period } });
  for (const outcome of longRun(followed, task.budget).outcomes) {
    phases[Number(outcome.values[1])].push(outcome);
  }
  return phases.map((outcomes) => sharesOf(outcomes, task.budget));
}
