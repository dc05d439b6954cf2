import type { Fork } from '../../model/fork.js';
import type { Stream } from '../../model/streams/stream.js';
import type { VariableState } from '../../model/variableState.js';
import type { VariableSymbol } from '../../program/symbols.js';
import { WORD } from '../../model/bounds.js';
import { OutOfLockstep } from './chain/chance.js';
import type { Use } from './chain/path.js';
import type { Profiler } from './parts/profiler.js';
import { drawWhile } from './settle.js';

/** Variables whose words a row differ by less than this take too long to drift apart. */
const LEAST_DRIFT = 0.02;
/** Variables that drift, and are this many words apart, do not meet again. */
const FAR_APART = 256;

/**
 * In `rvs-0.5` all variables read the same words. Two that take them at different rates drift ever
 * further apart, and are independent in the long run. This groups the others, which must be followed
 * in lockstep. Throws OutOfLockstep where they do not start on the same word, or fail to drift.
 */
export function lockstepOf(
  row: readonly VariableState[],
  uses: ReadonlyMap<Use, number>,
  profiler: Profiler,
): Map<VariableSymbol, number> {
  const bySymbol = wordRates(uses, profiler);
  const rates = [...profiler.census.random]
    .map((variable): [VariableState, number] => [variable, bySymbol.get(variable.symbol) ?? 0])
    .filter(([, rate]) => rate > 0)
    .sort((a, b) => a[1] - b[1]);
  const groups = new Map<VariableSymbol, number>();
  rates.slice(1).forEach(([variable, rate], i) => {
    const [slower, slowerRate] = rates[i];
    if (rate - slowerRate >= LEAST_DRIFT) return;
    if (nextWords(variable) !== nextWords(slower)) throw new OutOfLockstep();
    const group = groups.get(slower.symbol) ?? i;
    groups.set(slower.symbol, group).set(variable.symbol, group);
  });
  const leaders = rates
    .map(([variable]) => variable)
    .filter(({ symbol }, i) => (groups.get(symbol) ?? i) === i);
  checkDrift(row, leaders, profiler);
  return groups;
}

/**
 * The rates take the variables for independent. Where one steers another, as the argument of a
 * `Sequence` does, the same words can instead keep them in step for good. Only drawing shows that.
 */
function checkDrift(
  row: readonly VariableState[],
  variables: readonly VariableState[],
  { census, budget }: Profiler,
): void {
  const steers = ({ kind }: Stream): boolean => kind === 'reference' || kind === 'prev';
  if (variables.length < 2 || !census.streams.some(steers)) return;
  const areClose = (fork: Fork): boolean => {
    budget.spend((variables.length * FAR_APART) / 2);
    return takeNearbyWords(variables.map(fork.variable));
  };
  if (areClose(drawWhile(row, budget, areClose))) throw new OutOfLockstep();
}

/** Whether any two stand so near each other in the words that they share, that they may meet. */
export function takeNearbyWords(variables: readonly VariableState[]): boolean {
  const generators = variables.map(({ generator }) => generator.clone());
  const places = new Set(generators.map((generator) => generator.word()));
  return (
    places.size < variables.length ||
    generators.some((generator) => {
      for (let i = 0; i < FAR_APART; i++) if (places.has(generator.word())) return true;
      return false;
    })
  );
}

export function nextWords({ generator }: VariableState): string {
  const copy = generator.clone();
  return [copy.word(), copy.word()].join();
}

/** The mean number of words that each variable takes in a row. A part of one has its symbol. */
function wordRates(
  uses: ReadonlyMap<Use, number>,
  profiler: Profiler,
): Map<VariableSymbol, number> {
  const rates = new Map<VariableSymbol, number>();

  function take(stream: Stream, owner: VariableState, times: number): void {
    profiler.budget.spend(stream.kind === 'pool' ? stream.shape.tickets.total / 4 : 1);
    rates.set(owner.symbol, (rates.get(owner.symbol) ?? 0) + times * wordsEach(stream));
  }

  function use(all: ReadonlyMap<Use, number>, times: number): void {
    for (const [{ stream, owner, surrogate }, each] of all) {
      (surrogate ? draw : take)(stream, owner, times * each);
    }
  }

  function draw(stream: Stream, owner: VariableState, times: number): void {
    profiler.budget.spend(2);
    const byChain = profiler.parts.uses.get(stream);
    if (byChain) return use(byChain, times);
    if (stream.kind === 'reference') return draw(stream.variable.stream, stream.variable, times);
    if (stream.kind === 'range' || stream.kind === 'shape') return take(stream, owner, times);
    if (stream.kind === 'once') return;
    const burstOf = (part: Stream): number => profiler.stream(part, owner).burst;
    if (!('shape' in stream)) {
      const each = 'args' in stream ? times / burstOf(stream) : times;
      return stream.children().forEach((child) => draw(child, owner, each));
    }
    const { tickets, constants } = stream.shape;
    const picks = (times / burstOf(stream)) * (stream.kind === 'sample' ? 1 : tickets.total);
    take(stream, owner, picks);
    if (constants) return;
    tickets.weights.forEach((weight, i) => {
      const entry = stream.entries[i];
      if (weight > 0) draw(entry, owner, (picks * weight * burstOf(entry)) / tickets.total);
    });
  }

  use(uses, 1);
  return rates;
}

/** For a range's draw or a list's pick, with those that are rejected. */
function wordsEach(stream: Stream): number {
  if (stream.kind === 'range') return WORD / (WORD - (WORD % stream.size));
  if (stream.kind !== 'pool') return stream.kind === 'sample' || stream.kind === 'shape' ? 2 : 0;
  const { total } = stream.shape.tickets;
  let words = 0;
  for (let size = total; size > 1; size--) words += WORD / ((size << Math.clz32(size)) >>> 0);
  return words / total;
}
