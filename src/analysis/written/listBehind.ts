import type { Pattern } from '../../model/streams/pattern.js';
import type { Pool } from '../../model/streams/pool.js';
import type { Sample } from '../../model/streams/sample.js';
import type { Stream } from '../../model/streams/stream.js';
import type { VariableState } from '../../model/variableState.js';
import { labelOf, textOf } from '../../syntax/source.js';
import { stepOf, type Step } from './spans.js';

/** A list that gives each draw of a variable. */
export interface ListBehind {
  readonly list: Sample | Pool | Pattern;
  /** What is done to an entry's value on its way out, first step first. */
  readonly steps: readonly Step[];
  /** The variables that are named on the way to it. */
  readonly named: readonly VariableState[];
}

/** Looks through names, copies, `.done`, and operators with a constant. */
export function listBehind(stream: Stream): ListBehind | undefined {
  if ('shape' in stream) return { list: stream, steps: [], named: [] };
  if (stream.kind === 'done') return listBehind(stream.operand);
  if (stream.kind === 'reference') {
    const behind = listBehind(stream.variable.stream);
    return behind && { ...behind, named: [stream.variable, ...behind.named] };
  }
  const step = stepOf(stream);
  const behind = step && listBehind(step.operand);
  return behind && { ...behind, steps: [...behind.steps, step] };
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
