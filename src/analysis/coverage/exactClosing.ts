import type { Build } from '../../model/build.js';
import type { TestQuestion } from '../../program/question.js';
import { attempt, declinedFor, type Declined } from '../exact/declined.js';
import { deckOf } from '../exact/order/deck.js';
import { differsAtBuild, startsAlike, withRowMoves } from '../exact/order/rowMoves.js';
import { questionRow } from '../exact/questionRow.js';
import { Decline, TooMuchWork } from '../shares/budget.js';
import type { Pausing, Steps } from '../work.js';
import type { Bins } from './bins.js';
import { testCases } from './cases.js';
import type { Closing } from './closing.js';
import { closingByCases } from './closingByCases.js';
import { closingByChain } from './closingByChain.js';

/** By the first method that fits. */
export function* exactClosing(
  build: Build,
  question: TestQuestion,
  bins: Bins,
): Steps<(Closing & { exact: true }) | Declined> {
  const { subject } = question;
  const missed = new Float64Array(bins.possible.length);
  if (!bins.canClose) {
    return { exact: true, chance: () => 0, certain: Infinity, most: 0, missed };
  }
  if (!startsAlike(build, questionRow(build, question))) return declinedFor(differsAtBuild());
  const isDisjoint = bins.binnings.every(({ disjoint }) => disjoint);
  const cases = isDisjoint ? yield* attempt(testCases(build, question, bins)) : undefined;
  const known =
    (cases?.exact && closingByCases(cases.all, bins, subject)) ||
    closingOfDeck(build, question, bins);
  if (known) return { ...known, exact: true };
  function* byChain(): Pausing<Closing> {
    try {
      return yield* withRowMoves(build, question, (moves) =>
        closingByChain(moves, bins, subject.tests === undefined ? 1 : moves.testRows),
      );
    } catch (cause) {
      if (!(cause instanceof TooMuchWork) || bins.reason) throw cause;
      const why = isDisjoint ? 'its rows depend on each other' : 'its bins overlap';
      throw new Decline(`${why}, which leaves too many combinations to work through`);
    }
  }
  return yield* attempt(byChain());
}

/** A pool whose every ticket brings a bin of its own closes with its first cycle. */
function closingOfDeck(build: Build, question: TestQuestion, bins: Bins): Closing | undefined {
  const { rows, tests } = question.subject;
  const tickets = deckOf(build, question)?.tickets;
  if (tickets !== bins.wanted || !bins.binnings[0].disjoint || !bins.shares) return undefined;
  if (tests !== undefined && rows < tickets) return undefined;
  const certain = tests === undefined ? tickets : 1;
  const missed = Float64Array.from(bins.possible, (can) => can * Math.max(0, 1 - rows / tickets));
  return { chance: (length) => Number(length >= certain), certain, most: 1, missed };
}
