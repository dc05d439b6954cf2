import { gcd } from '../../analysis/onDemand.js';
import { formatValue } from '../../formats/numbers.js';
import { variableNamed } from '../../model/build.js';
import { partsOf } from '../../syntax/partsOf.js';
import type { ListShape, WrittenEntry } from '../../model/streams/list.js';
import { crateMemory } from '../../model/notInCrate.js';
import { walk } from '../../model/walk.js';
import type { Expression, ListExpression } from '../../syntax/ast.js';
import { quote, textOf } from '../../syntax/source.js';
import { cannotSay } from './cannotSay.js';
import type { ExpressionWriter } from './expressionWriter.js';
import { joinEntries } from './joinEntries.js';

/** Up to this many, weights stay as the author wrote them. */
const FEW_TICKETS = 2 ** 16;

const BRACKETS = { sample: ['r{', '}'], pool: ['{', '}'], pattern: ['Pattern(', ')'] };

/** A list in its own layout, with decimal weights and with its entries expanded. */
export function writeList(writer: ExpressionWriter, node: ListExpression): string {
  const { source, from, to } = node;
  const { comments } = writer;
  const shape = writer.survey.shapeOf(node);
  const [open, close] = BRACKETS[node.kind];
  const start = comments.find(source, source.text[to - 1] === ')' ? '(' : '{', from) + 1;
  const factor = commonFactor(writer, shape);
  const memory = crateMemory(shape.tickets.total / factor);
  if (memory) writer.note(node, memory);
  let text = open + comments.gap(source, start, node.entries[0].from);
  shape.written.forEach((entry, i) => {
    const written = writeEntry(writer, shape, entry, factor);
    const end = node.entries.at(i + 1)?.from ?? to - 1;
    if (entry.count > 0) text += written + comments.gap(source, entry.node.to, end);
  });
  return text + close;
}

/**
 * What to divide the weights by. Only the shares of an `r{}` in `standard` must stay: a pool's
 * weights are its cycle, and in `rvs-0.5` the very values must.
 */
function commonFactor({ survey }: ExpressionWriter, { node, written, tickets }: ListShape): number {
  const free = node.kind === 'sample' && survey.build.dialect === 'standard';
  if (!free || tickets.total <= FEW_TICKETS) return 1;
  return written.reduce((factor, { weight }) => gcd(factor, weight), 0);
}

function writeEntry(
  writer: ExpressionWriter,
  shape: ListShape,
  entry: WrittenEntry,
  factor: number,
): string {
  const { weight, value } = entry.node;
  const prefix = weight ? `${writeWeight(writer, weight, entry.weight / factor)}: ` : '';
  const symbol = value.kind === 'name' ? writer.need(value) : undefined;
  if (symbol?.kind === 'enum') {
    return joinEntries(symbol.members.map((member) => prefix + writer.names.of(member)));
  }
  if (value.kind !== 'expand')
    return prefix + writer.at({ marks: true }, () => writer.write(value));

  for (const part of partsOf(value)) {
    const { chance, low, high } = writer.facts(part);
    if (chance && (low < high || !value.count)) {
      const cure = 'write an entry for each value, such as `Once([0, 7])` for a random one';
      cannotSay(part, `it has no \`Expand\`, and these values depend on the seed; ${cure}`);
    }
  }
  writer.drop(value);
  const format = /\b0x/i.test(textOf(value)) ? 'hex' : 'decimal';
  const values = valuesOf(writer, shape).subarray(entry.start, entry.start + entry.count);
  return joinEntries(Array.from(values, (word) => prefix + formatValue(word >>> 0, format)));
}

/** The values of a list's constant entries, by their place. A list in a range's limit is not kept. */
function valuesOf({ survey, owner }: ExpressionWriter, shape: ListShape): Int32Array {
  let values = shape.constants;
  walk(values ? [] : [variableNamed(survey.build, owner.name)], 'all', (stream) => {
    if (!('shape' in stream) || stream.shape !== shape) return;
    values = Int32Array.from(stream.entries, (e) => (e.kind === 'constant' ? e.value : 0));
  });
  return values ?? cannotSay(shape.node, 'it has no `Expand`; write out the entries of this list');
}

function writeWeight(writer: ExpressionWriter, node: Expression, weight: number): string {
  if (node.kind === 'number') {
    return /x/i.test(textOf(node)) || weight !== node.value ? String(weight) : textOf(node);
  }
  const { chance, low, high } = writer.facts(node);
  if (chance && low < high) {
    cannotSay(
      node,
      `a weight must be a number there, and ${quote(textOf(node))} depends on the seed`,
    );
  }
  writer.drop(node);
  return String(weight);
}
