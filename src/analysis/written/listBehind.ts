import type { Field } from '../../model/streams/field.js';
import type { Pattern } from '../../model/streams/pattern.js';
import type { Pool } from '../../model/streams/pool.js';
import type { Rule } from '../../model/streams/rule.js';
import type { Sample } from '../../model/streams/sample.js';
import type { Stream } from '../../model/streams/stream.js';
import type { VariableState } from '../../model/variableState.js';
import { isMinOrMax } from '../../program/operators.js';
import type { Expression } from '../../syntax/ast.js';
import { labelOf, textOf } from '../../syntax/source.js';
import { stepOf, type Step } from './spans.js';

/** What gives each draw of a variable, behind names, copies, rules, `.done` and operators with a constant. */
export interface Core {
  readonly core: Stream;
  /** What is done to its value on the way out, first step first. */
  readonly steps: readonly Step[];
  /** The variables that are named on the way to it. */
  readonly named: readonly VariableState[];
  /** The rules that its value must pass on the way out, the outermost first. */
  readonly rules: readonly (Rule | Field)[];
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
  if (stream.kind === 'rule' || stream.kind === 'field') {
    const inner = coreOf(stream.operand);
    return { ...inner, rules: [stream, ...inner.rules] };
  }
  const step = stepOf(stream);
  if (!step) return { core: stream, steps: [], named: [], rules: [] };
  const inner = coreOf(step.operand);
  return { ...inner, steps: [...inner.steps, step] };
}

export function listBehind(stream: Stream): ListBehind | undefined {
  const { core, ...way } = coreOf(stream);
  return 'shape' in core ? { list: core, ...way } : undefined;
}

/** One of the sides of a chain of `?:`. */
export interface Side {
  readonly stream: Stream;
  readonly node: Expression;
  /** What chooses it, where no earlier side is chosen. The last has none. */
  readonly when?: { readonly stream: Stream; readonly node: Expression };
}

/** None where the stream is not written with `?:`. */
export function sidesOf(stream: Stream): Side[] {
  if (stream.kind !== 'choice' || stream.node.kind !== 'choice') return [];
  const { condition, yes, no, node } = stream;
  const rest = sidesOf(no);
  return [
    { stream: yes, node: node.yes, when: { stream: condition, node: node.condition } },
    ...(rest.length > 0 ? rest : [{ stream: no, node: node.no }]),
  ];
}

/** What the steps make of one of the core's values. */
export function afterSteps(steps: readonly Step[], value: number): number {
  return steps.reduce((word, { apply }) => apply(word), value) >>> 0;
}

/** The steps as written, around a word such as "entry": `BASE + (entry << 2)`. */
export function describeSteps(steps: readonly Step[], word: string): string {
  const text = steps.reduce((inner, { stream, operand }, i) => {
    const term = i > 0 ? `(${inner})` : inner;
    if (stream.kind === 'unary') return stream.operator + term;
    const { left, right, operator } = stream.node;
    const call = isMinOrMax(operator);
    const own = call ? inner : term;
    const [a, b] = stream.left === operand ? [own, textOf(right)] : [textOf(left), own];
    return call ? `${operator}(${a}, ${b})` : `${a} ${operator} ${b}`;
  }, word);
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
