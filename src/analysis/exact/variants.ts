// A card asks two things that no variable of the program gives: what would come without a rule, and which
// side or entry a draw came from. Each is the plain analysis of a copy of the row, changed to suit.

import type { Build } from '../../model/build.js';
import { Fork } from '../../model/fork.js';
import { Binary } from '../../model/streams/binary.js';
import { Choice } from '../../model/streams/choice.js';
import { Comparison } from '../../model/streams/comparison.js';
import { Constant } from '../../model/streams/constant.js';
import { Done } from '../../model/streams/done.js';
import { Field } from '../../model/streams/field.js';
import { Prev } from '../../model/streams/prev.js';
import { Reference } from '../../model/streams/reference.js';
import { Rule } from '../../model/streams/rule.js';
import { Sample } from '../../model/streams/sample.js';
import type { Stream } from '../../model/streams/stream.js';
import { Unary } from '../../model/streams/unary.js';
import { LEAF } from '../../model/traits.js';
import { VariableState } from '../../model/variableState.js';
import { coreOf, sidesOf } from '../written/listBehind.js';
import { stepOf } from '../written/spans.js';
import { analyse, type Analysis } from './analyse.js';
import { keyOfRow, remember } from './remember.js';

const MOST_ENTRIES = 64;
const LOOK = { look: true, memory: false };

/** The shares of `target` if every try passed the rules on the way to its core. */
export function analyseAsWritten(
  build: Build,
  target: VariableState,
  row: readonly VariableState[],
): Analysis {
  return remember(build, `as written ${keyOfRow(target, row)}`, () => {
    const { variable } = new Fork();
    const copy = variable(target);
    copy.stream = remade(copy.stream, coreOf(copy.stream).core, true);
    // Answers are remembered by build, and this is another program.
    return analyse({ ...build }, copy, row.map(variable));
  });
}

/**
 * The shares of the number of the side or entry that gives each draw of `target`. A made-up variable
 * takes over the choosing, so that its `.prev` is that of the try that passed. A list's entries must
 * have no bursts.
 */
export function analyseOrigins(
  build: Build,
  target: VariableState,
  row: readonly VariableState[],
  asWritten: boolean,
): Analysis | undefined {
  return remember(build, `origins ${asWritten} ${keyOfRow(target, row)}`, () => {
    const { variable } = new Fork();
    const copy = variable(target);
    const { core, named } = coreOf(copy.stream);
    const { symbol, generator } = named.at(-1) ?? copy;
    const split = splitOf(build, core, generator);
    // The made-up variable would take other words from the generator than the real one does.
    if (!split || (split.chooser.traits.random && (build.rules.sharesSeed || core.traits.frozen)))
      return undefined;

    const number = new VariableState(symbol, split.chooser, generator);
    const tests = split.parts.slice(1).map((_, i) => {
      const read = i === 0 ? Reference.of(number) : Prev.of(number, LOOK);
      return Comparison.of('==', false, read, new Constant(i));
    });
    copy.stream = remade(copy.stream, chain(split.node, tests, split.parts), asWritten);
    const origin = new VariableState(symbol, Prev.of(number, LOOK), generator);
    const drawn = row.map(variable).flatMap((each) => (each === copy ? [each, origin] : each));
    return analyse({ ...build }, origin, drawn);
  });
}

/** A core as the number of one of its parts, and those. */
interface Split {
  readonly node: Choice['node'];
  readonly chooser: Stream;
  readonly parts: readonly Stream[];
}

function splitOf(
  build: Build,
  core: Stream,
  generator: VariableState['generator'],
): Split | undefined {
  const numbered = (parts: readonly Stream[]): Stream[] => parts.map((_, i) => new Constant(i));
  if (core.kind === 'choice') {
    const { node } = core;
    const parts = sidesOf(core).map(({ stream }) => stream);
    const tests = sidesOf(core).flatMap(({ when }) => when?.stream ?? []);
    return { node, parts, chooser: chain(node, tests, numbered(parts)) };
  }
  if (core.kind !== 'sample' || core.entries.length < 2 || core.entries.length > MOST_ENTRIES)
    return undefined;
  const { shape, entries: parts } = core;
  const constants = Int32Array.from(parts.keys());
  const numbers = { ...shape, constants, traits: { ...LEAF, random: true, varies: true } };
  const chooser = new Sample(
    numbers,
    numbered(parts),
    build.rules.picker(shape.tickets),
    generator,
  );
  const list = shape.node;
  return {
    node: { ...list, kind: 'choice', condition: list, yes: list, no: list },
    parts,
    chooser,
  };
}

/** `tests[0] ? parts[0] : tests[1] ? parts[1] : …` */
function chain(node: Choice['node'], tests: readonly Stream[], parts: readonly Stream[]): Stream {
  return tests.reduceRight(
    (no, test, i) => Choice.of(node, test, parts[i], no),
    parts[tests.length],
  );
}

/** The stream with `core` in the place of its own. It changes the variables on the way, so they must be copies. */
function remade(stream: Stream, core: Stream, asWritten: boolean): Stream {
  const within = (operand: Stream): Stream => remade(operand, core, asWritten);
  if (stream.kind === 'done') return Done.of(within(stream.operand));
  if (stream.kind === 'rule') {
    const operand = within(stream.operand);
    return asWritten ? Done.of(operand) : Rule.of(stream.of, operand, stream);
  }
  if (stream.kind === 'reference') {
    stream.variable.stream = within(stream.variable.stream);
    return Reference.of(stream.variable);
  }
  if (stream.kind === 'field') {
    for (const { of, following, operand, rules, traits } of stream.fields) {
      const tests = asWritten
        ? rules.map(({ node }) => ({ node, condition: new Constant(1) }))
        : rules;
      const own = of === stream.of ? within(operand) : operand;
      of.stream = new Field(of, following, own, tests, traits);
    }
    return stream.of.stream;
  }
  const step = stepOf(stream);
  if (!step) return core;
  const operand = within(step.operand);
  if (step.stream.kind === 'unary') return Unary.of(step.stream.operator, operand);
  const { node, left, right } = step.stream;
  return left === step.operand ? Binary.of(node, operand, right) : Binary.of(node, left, operand);
}
