// In `x = Once([0, 7]) + [0, 3]`, each seed gives `x` other shares. But for each **guess** at the value that
// was drawn once, `x` is an ordinary variable, and the usual tests apply. The log is wrong only if every guess
// fails. That needs no correction of the level, since a right log would have to fail under its right guess.

import { analyse, Supports } from '../../../analysis/onDemand.js';
import type { Pausing } from '../../../analysis/work.js';
import { variableNamed, type Build } from '../../../model/build.js';
import { walk } from '../../../model/walk.js';
import { formatCount } from '../../../syntax/source.js';
import type { Finding } from '../finding.js';
import { judgeVariable } from '../judgeVariable.js';
import { RowPlan, type Drawing } from '../rows/rowPlan.js';
import { ReferenceRuns } from '../stats/referenceRuns.js';
import { lastAtMost, membership } from '../values/membership.js';
import { VariableCheck } from '../variableCheck.js';
import { listed, type WordingOf } from '../wording.js';
import { buildWith, onceValuesOf, type Guess, type OnceValue } from './onceValues.js';

const MOST_GUESSES = 4096;
/** A guess that `isFarOff` turns down costs 1. One that needs the usual tests costs more. */
const MOST_COST = 2048;
const COSTS = { exact: 6, runs: 24 };
const CUTS = 16;

export interface OnceFitting {
  readonly supports: Supports;
  readonly drawing: Drawing;
  readonly level: number;
  readonly wordingOf: WordingOf;
  /** The variables that are drawn once and that the log gives, with their values. */
  readonly printed: ReadonlyMap<string, number>;
}

/** No findings if the log fits some guess, and undefined where the guesses cannot all be tried. */
export function* fitOnce(
  check: VariableCheck,
  fitting: OnceFitting,
): Pausing<Finding[] | undefined> {
  const { variable, series, row } = check;
  const { supports, printed } = fitting;
  const wording = fitting.wordingOf(variable);
  // With one seed for all, a draw that is taken out would move the variables against each other.
  const random = [...walk(row, 'all')].filter(
    ({ stream: { traits } }) => traits.random && traits.varies,
  );
  if (supports.build.rules.sharesSeed && random.length > 1) return undefined;
  const once = onceValuesOf(row, supports, (symbol) =>
    symbol === variable.symbol ? undefined : printed.get(symbol.name),
  );
  const guesses = once && guessesAt(once, supports, series.first);
  if (!once || !guesses) return undefined;

  const where = (text: string): string => `${premise(once, guesses.length, fitting)} ${text}`;
  const values = Uint32Array.from([...series.first, ...check.extremes.map(({ value }) => value)]);
  const sorted = series.first.toSorted();
  let reached = 0;
  let budget = MOST_COST;
  let nearest: readonly Finding[] | undefined;
  for (const guess of guesses) {
    const has = membership(new Supports(supports.build, guess).ofVariable(variable.symbol));
    const stop = values.findIndex((value) => !has(value));
    reached = Math.max(reached, stop);
    yield;
    if (stop >= 0) continue;
    const build = buildWith(supports.build, row, once, guess);
    if (!build) continue;
    const tested =
      nearest && isFarOff(check, build, sorted, fitting.level / 2)
        ? { findings: nearest, cost: 1 }
        : yield* test(check, build, fitting);
    if (tested?.findings.length === 0) return [];
    if (!tested || (budget -= tested.cost) < 0) return undefined;
    nearest ??= tested.findings;
  }
  if (nearest) {
    const shown = guesses.length === 1 ? nearest : nearest.slice(0, 1);
    const example = guesses.length === 1 ? '' : 'the log does not fit. With one of them, ';
    return shown.map((found) => ({
      ...found,
      text: where(example + found.text.replace(/^[A-Z]/, (first) => first.toLowerCase())),
    }));
  }
  const line = series.firstLines[reached] ?? check.extremes[reached - series.first.length].line;
  const value = `${wording.value(values[reached])}, as it is on line ${formatCount(line)}`;
  const text = where(
    `${wording.name} cannot be ${value}${guesses.length > 1 ? ', and also have the values before that' : ''}.`,
  );
  return [{ kind: 'impossible', names: [variable.name], text, line }];
}

/** Every way to give them values. Those that are common in the log come first, as a hot address is. */
function guessesAt(
  once: readonly OnceValue[],
  supports: Supports,
  logged: Uint32Array,
): Guess[] | undefined {
  const times = new Map<number, number>();
  for (const value of logged.subarray(0, MOST_GUESSES))
    times.set(value, (times.get(value) ?? 0) + 1);
  let guesses: Guess[] = [new Map()];
  for (const { node, owner, printed } of once) {
    const most = Math.floor(MOST_GUESSES / guesses.length);
    const values = printed === undefined ? supports.of(node, owner).list(most)?.keys() : [printed];
    if (!values) return undefined;
    const ordered = [...values].sort((a, b) => (times.get(b) ?? 0) - (times.get(a) ?? 0));
    guesses = guesses.flatMap((guess) => ordered.map((value) => new Map(guess).set(node, value)));
  }
  return guesses;
}

/**
 * A quick test that turns down most wrong guesses. For independent draws, the share up to a value is
 * off by d anywhere with a chance below 2 exp(−2nd²), by the inequality of Dvoretzky, Kiefer and Wolfowitz.
 */
function isFarOff(
  { variable, row }: VariableCheck,
  build: Build,
  sorted: Uint32Array,
  level: number,
): boolean {
  const own = row.map(({ name }) => variableNamed(build, name));
  const analysis = analyse(build, variableNamed(build, variable.name), own);
  if (!analysis.exact || !analysis.independent) return false;
  const { length } = sorted;
  const most = Math.sqrt(Math.log(2 / level) / (2 * length));
  return Array.from({ length: CUTS }, (_, i) => sorted[Math.floor((i * length) / CUTS)]).some(
    (cut) => {
      const share = (lastAtMost(sorted, cut, 0, length - 1) + 1) / length;
      return Math.abs(share - analysis.shares.between(0, cut)) > most;
    },
  );
}

/** The usual tests, of the variable as this build has it. */
function* test(
  { variable, row, series }: VariableCheck,
  build: Build,
  { drawing, level, wordingOf }: OnceFitting,
): Pausing<{ findings: readonly Finding[]; cost: number } | undefined> {
  const plan = new RowPlan(
    build,
    row.map(({ name }) => variableNamed(build, name)),
    drawing,
  );
  const check = new VariableCheck(
    series.start(variableNamed(build, variable.name)),
    plan,
    new Supports(build),
  );
  if (check.frozen) return undefined;
  check.add();
  const { findings, caveat } = yield* judgeVariable(check, {
    level: level / 2,
    wording: wordingOf(variable),
    referenceRuns: new ReferenceRuns(build, [check]),
    settled: false,
  });
  return caveat ? undefined : { findings, cost: COSTS[check.independent ? 'exact' : 'runs'] };
}

/** The start of a finding, which says what was assumed of the values that were drawn once. */
function premise(
  once: readonly OnceValue[],
  guesses: number,
  { supports, wordingOf }: OnceFitting,
): string {
  const given = once.flatMap(({ owner, printed }) => {
    const { name, value } = wordingOf(variableNamed(supports.build, owner.name));
    return printed === undefined ? [] : `${name} is ${value(printed)}`;
  });
  const open = [
    ...new Set(once.flatMap((one) => (one.printed === undefined ? one.owner.name : []))),
  ];
  const outcomes = `of ${formatCount(guesses)} outcomes was drawn once in ${listed(open)},`;
  if (given.length === 0) return `Whichever ${outcomes}`;
  return `Where ${given.join(' and ')}, as the log says,${open.length > 0 ? ` and whichever ${outcomes}` : ''}`;
}
