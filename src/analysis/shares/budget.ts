/** There is no exact answer. The message is the reason, for a user. */
export class Decline extends Error {}

/** The budget is spent, so no other method is worth a try. */
export class TooMuchWork extends Decline {}

/** A step is 50 to 100 ns of work. Counting steps, not time, makes the answer the same everywhere. */
const STEPS = 1_500_000;

export class Budget {
  constructor(private left = STEPS) {}

  spend(steps: number): void {
    this.left -= steps;
    if (this.left >= 0) return;
    throw new TooMuchWork('there are too many combinations of values to work through');
  }
}
