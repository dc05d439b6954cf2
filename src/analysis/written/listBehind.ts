import type { Pattern } from '../../model/streams/pattern.js';
import type { Pool } from '../../model/streams/pool.js';
import type { Sample } from '../../model/streams/sample.js';
import type { Stream } from '../../model/streams/stream.js';
import type { VariableState } from '../../model/variableState.js';
import { labelOf, textOf } from '../../syntax/source.js';
import { stepOf, type Step } from './spans.js';

/** What gives each draw of a variable, behind names, copies, `.done` and operators with a constant. */
export interface Core {
  readonly core: Stream;
  /** What is done to its value on the way out, first step first. */
  readonly steps: readonly Step[];
  /** The variables that are named on the way to it. */
  readonly named: readonly VariableState[];
}

/** A core that is a list. */
export interface ListBehind extends Omit<Core, 'core'> {
  readonly list: Sample | Pool | Pattern;
}

export function coreOf(stream: Stream): Core {
  if (stream.kind === 'done') return coreOf(stream.operand);
  if (stream.kind === 'reference') {
    const inner = coreOf(stream.variable.stream);
    return { ...inner, named: [stream.variable, ...inner.named] };
  }
  const step = stepOf(stream);
  if (!step) return { core: stream, steps: [], named: [] };
  const inner = coreOf(step.operand);
  return { ...inner, steps: [...inner.steps, step] };
}

export function listBehind(stream: Stream): ListBehind | undefined {
  const { core, ...way } = coreOf(stream);
  return 'shape' in core ? { list: core, ...way } : undefined;
}

/** What the steps make of one of the core's values. */
export function afterSteps(steps: readonly Step[], value: number): number {
  return steps.reduce((word, { apply }) => apply(word), value) >>> 0;
}

/** The steps as written, around the word "entry": `BASE + (entry << 2)`. */
export function describeSteps(steps: readonly Step[]): string {
  const text = steps.reduce((inner, { stream, operand }, i) => {
    const term = i > 0 ? `(${inner})` : inner;
    if (stream.kind === 'unary') return stream.operator + term;
    const { left, right, operator } = stream.node;
    return stream.left === operand
      ? `${term} ${operator} ${textOf(right)}`
      : `${textOf(left)} ${operator} ${term}`;
  }, 'entry');
  return labelOf(text);
}

/** Neighbours among the entries that a list was built with. */
export interface Slice {
  readonly start: number;
  readonly count: number;
}

/** The sum, over these entries, of a figure that each entry of the list has. */
export function sumOver(
  { slices }: { readonly slices: readonly Slice[] },
  figures: ArrayLike<number>,
): number {
  let sum = 0;
  for (const { start, count } of slices) {
    for (let entry = start; entry < start + count; entry++) sum += figures[entry];
  }
  return sum;
}
