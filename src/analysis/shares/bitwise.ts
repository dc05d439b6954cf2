import { add, eachValue, remainder } from './arithmetic.js';
import type { Budget } from './budget.js';
import { isPowerOfTwo } from './integers.js';
import type { Mixture } from './mixture.js';
import { lastOf, type Run } from './run.js';

type Operator = '&' | '|' | '^';

/** All words that agree with `fixed` outside the bits of `free`, equally likely. */
interface Cube {
  /** 0 in the free bits. */
  readonly fixed: number;
  readonly free: number;
  readonly weight: number;
}

/** Adds to `out` a bitwise operation on two independent runs, with the total weight `weight`. */
export function bitwise(operator: Operator, out: Mixture, a: Run, b: Run, weight: number): void {
  if (operator !== '&' && (possibleOnes(a) & possibleOnes(b)) === 0) return add(out, a, b, weight);
  if (operator === '&') {
    const [run, mask] = a.count === 1 ? [b, a] : [a, b];
    if (mask.count === 1 && (possibleOnes(run) & ~mask.start) === 0) {
      return out.run(run.start, run.step, run.count, weight);
    }
    if (mask.count === 1 && isPowerOfTwo(mask.start + 1)) {
      return remainder(out, run, mask.start + 1, weight);
    }
  }
  const right = cubesOf(b, 1, out.budget);
  for (const left of cubesOf(a, weight, out.budget)) {
    for (const cube of right) combineCubes(operator, out, left, cube);
  }
}

function countBits(word: number): number {
  return word === 0 ? 0 : 1 + countBits(word & (word - 1));
}

/** Has a 1 at least in each bit where some value of the run has one. */
function possibleOnes(run: Run): number {
  if (run.count === 1) return run.start;
  const changing = -1 >>> Math.clz32(run.start ^ lastOf(run));
  return run.start | (changing & -(run.step & -run.step));
}

/** At most 64 cubes where the step is a power of two; otherwise one for each value. */
function cubesOf(run: Run, weight: number, budget: Budget): Cube[] {
  const cubes: Cube[] = [];
  const { start, step, count } = run;
  if (!isPowerOfTwo(step)) {
    budget.spend(count);
    eachValue(run, weight, (fixed, part) => cubes.push({ fixed, free: 0, weight: part }));
    return cubes;
  }
  const base = Math.floor(start / step);
  for (let i = 0; i < count;) {
    let size = 1;
    while ((base + i) % (size * 2) === 0 && i + size * 2 <= count) size *= 2;
    cubes.push({
      fixed: start + i * step,
      free: (size - 1) * step,
      weight: (weight * size) / count,
    });
    i += size;
  }
  return cubes;
}

function combineCubes(operator: Operator, out: Mixture, a: Cube, b: Cube): void {
  const weight = a.weight * b.weight;
  const both = a.free & b.free;
  if (operator === '^') {
    const free = a.free | b.free;
    addCube(out, (a.fixed ^ b.fixed) & ~free, free, weight);
  } else if (both !== 0) {
    // Two fair bits give an unfair one, so take the cases of one of them apart.
    out.foresee(2 ** countBits(both), 1);
    const bit = both & -both;
    for (const fixed of [b.fixed, b.fixed | bit]) {
      combineCubes(operator, out, a, { fixed, free: b.free ^ bit, weight: b.weight / 2 });
    }
  } else if (operator === '&') {
    addCube(out, a.fixed & b.fixed, (a.free & b.fixed) | (b.free & a.fixed), weight);
  } else {
    addCube(out, a.fixed | b.fixed, (a.free & ~b.fixed) | (b.free & ~a.fixed), weight);
  }
}

/** The longest field of free bits becomes a run, once for each setting of the other free bits. */
function addCube(out: Mixture, fixed: number, free: number, weight: number): void {
  let step = 1;
  let count = 1;
  let settings = 1;
  for (let rest = free; rest !== 0;) {
    const lowest = rest & -rest;
    const field = rest & ~(rest + lowest);
    const size = (field >>> 0) / (lowest >>> 0) + 1;
    settings *= size;
    if (size > count) [step, count] = [lowest >>> 0, size];
    rest ^= field;
  }
  const others = free & ~((count - 1) * step);
  out.foresee(settings / count, count);
  let bits = 0;
  do {
    out.run((fixed | bits) >>> 0, step, count, (weight * count) / settings);
    bits = (bits - others) & others;
  } while (bits !== 0);
}
