import { twoShares } from '../wording.js';
import { commonSteps, countRepeats, countStep, earlier, stepText } from './neighbours.js';
import { outliers } from './outliers.js';
import { sampleOf, type RunTest } from './runShares.js';
import { crossCount, groupingsOf } from './groupings.js';

const LAGS = [1, 2, 3, 4, 8];
const STREAKS = [2, 4, 8, 16, 32];

/** Some counts that depend on the order of draws, and what each says of a draw. */
interface Family {
  count(values: Uint32Array): ArrayLike<number>;
  readonly texts: readonly string[];
}

/**
 * Compares the order of draws that are not independent with reference runs. Tables of one value against the
 * next are compared only if the runs show all states of the variable.
 */
export function testRunOrder(
  test: RunTest,
  cycle: number,
  showsAllStates: boolean,
): string | undefined {
  const { values, runs, level, slack, wording } = test;
  const { length } = values;
  const sample = sampleOf(runs);
  const lags = [...new Set([...LAGS, cycle, 2 * cycle])].filter(
    (lag) => lag > 0 && lag < length / 2,
  );
  const steps = [...new Set([...commonSteps(sample, 2), 1, -1])];
  const families: Family[] = [
    {
      count: (run) => [
        ...steps.map((step) => countStep(run, step)),
        ...lags.map((lag) => countRepeats(run, lag)),
        ...trends(run),
      ],
      texts: [
        ...steps.map(stepText),
        ...lags.map((lag) => `equals ${earlier(lag)}`),
        'rises',
        'takes the same step twice',
        ...STREAKS.map((streak) => `has had one value for ${streak + 1} draws or more`),
      ],
    },
    ...(showsAllStates ? groupingsOf(sample, 4) : []).map((grouping): Family => ({
      count(run) {
        const codes = grouping.code(run);
        return crossCount(codes, codes.subarray(1), grouping.size, grouping.size);
      },
      texts: Array.from({ length: grouping.size ** 2 }, (_, cell) => {
        const [a, b] = [Math.floor(cell / grouping.size), cell % grouping.size];
        return `${grouping.describe(a, wording)} and next ${grouping.describe(b, wording)}`;
      }),
    })),
  ];
  for (const { count, texts } of families) {
    const sharesIn = (run: Uint32Array): number[] =>
      Array.from(count(run), (found) => found / length);
    const log = sharesIn(values);
    const [worst] = outliers({
      log,
      runs: runs.map(sharesIn),
      length,
      level: level / families.length,
      slack: slack / length,
    });
    if (!worst) continue;
    const [is, should] = twoShares(log[worst.index], worst.expected);
    return `${wording.name} ${texts[worst.index]} in ${is} of the log, and in about ${should} of the definition's own draws.`;
  }
  return undefined;
}

function trends(values: Uint32Array): number[] {
  const streaks = STREAKS.map(() => 0);
  let [rises, steady, streak, before] = [0, 0, 0, 0];
  for (let i = 1; i < values.length; i++) {
    const step = values[i] - values[i - 1];
    rises += +(step > 0);
    steady += +(step !== 0 && step === before);
    before = step;
    streak = step === 0 ? streak + 1 : 0;
    for (let k = 0; k < STREAKS.length && streak >= STREAKS[k]; k++) streaks[k]++;
  }
  return [rises, steady, ...streaks];
}
