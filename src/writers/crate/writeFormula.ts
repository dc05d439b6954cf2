import { divides, isMinOrMax } from '../../program/operators.js';
import { isConditionNode, type Expression } from '../../syntax/ast.js';
import { within } from '../../syntax/partsOf.js';
import { quote } from '../../syntax/source.js';
import { cannotSay } from './cannotSay.js';
import type { ExpressionWriter } from './expressionWriter.js';
import { formulaOf, PLACEHOLDER } from './formulas.js';
import { operandsOf } from './survey.js';

/** An operand of more nodes than this is not written twice. */
const MOST_REPEATED = 4;

/** Whether the crate has no word for it, so that it is written as arithmetic. */
export function isFormula(node: Expression): boolean {
  if (node.kind === 'binary') return isMinOrMax(node.operator);
  return node.kind === 'choice' || (node.kind !== 'group' && isConditionNode(node));
}

/** A condition, a choice, `Min`, `Max`, or a division in a side that need not have been chosen. */
export function writeFormula(writer: ExpressionWriter, node: Expression): string {
  const operands = operandsOf(node);
  const facts = operands.map((operand) => writer.facts(operand));
  const sides = node.kind === 'choice' || node.kind === 'junction' ? operands.slice(1) : [];
  for (const side of sides) checkSide(writer, side);
  if (node.kind === 'inside') writer.fold(node.items);
  if (node.kind === 'binary' && divides(node.operator)) {
    writer.note(
      node.right,
      'the crate draws a side that is not chosen, so a divisor of 0 now counts as 1',
    );
  } else if (node.kind !== 'binary' && !writer.survey.isUnseen(writer.facts(node))) {
    cannotSay(
      node,
      'a copy in this condition draws other variables; write the expression out again',
    );
  }
  const formula = formulaOf(node, operands, facts, writer.scope);
  const uses = Array.from(formula.matchAll(PLACEHOLDER), ([, place]) => operands[Number(place)]);
  const marks = writer.place.marks && node.kind === 'binary';
  const texts = writeOperands(writer, node, uses, (operand, write) =>
    writer.at({ marks, skipped: writer.place.skipped || sides.includes(operand) }, write),
  );
  let next = 0;
  const text = formula.replace(PLACEHOLDER, () => texts[next++]);
  // An operator is done only once both of its sides have been.
  const waits = facts.some(({ memory, watches }) => memory || watches);
  return writer.place.marks && !marks && waits ? `Done(${text})` : text;
}

/** Arithmetic draws a side whether or not it is chosen, which nothing must be able to tell. */
function checkSide(writer: ExpressionWriter, side: Expression): void {
  const { memory, draws, late } = writer.facts(side);
  const cause = 'its arithmetic would draw this side even where it is not chosen';
  const watched = [...draws].find((variable) => writer.survey.watched.has(variable));
  if (memory)
    cannotSay(side, `${cause}, and so change its state, such as its place in a pool or a pattern`);
  if (watched)
    cannotSay(
      side,
      `${cause}, and so change the last value of ${quote(watched.name)}, which is read`,
    );
  if (late && writer.place.marks) {
    writer.note(side, 'this side is now done at every draw, so no list waits on the `.prev` in it');
  }
}

/**
 * The text for each of `uses`. An operand that cannot be written twice is held in a new variable, and
 * read again by `.prev`. The shared seed would tie that to the other random operands, so one more
 * variable then yields all of those in turn.
 */
function writeOperands(
  writer: ExpressionWriter,
  node: Expression,
  uses: readonly Expression[],
  at: (operand: Expression, write: () => string) => string,
): string[] {
  const operands = [...new Set(uses)];
  const settled = writer.survey.isUnseen(writer.facts(node));
  const held = operands.filter((operand) => {
    if (uses.indexOf(operand) === uses.lastIndexOf(operand)) return false;
    const { words, memory, watches, draws } = writer.facts(operand);
    const nodes = within([operand]);
    const long = nodes.length > MOST_REPEATED || nodes.slice(1).some(isFormula);
    return words || memory || long || (!settled && (watches || draws.size > 0));
  });
  const random = operands.filter((operand) => countRandom(writer, operand) > 0);
  const moved = held.some((operand) => random.includes(operand));
  const lasting = operands.some((operand) => writer.facts(operand).memory);
  const bursts = writer.place.marks && (lasting || writer.facts(node).late);
  const inTurn = moved && random.length > 1 && settled && !bursts ? random : [];
  const whole = (operand: Expression): string => at(operand, () => writer.write(operand));
  const source =
    inTurn.length > 0
      ? writer.define(
          'draws',
          () => `Pattern(${inTurn.map((one) => `Done(${whole(one)})`).join(', ')})`,
        )
      : '';

  const texts = new Map<Expression, string>();
  for (const operand of operands) {
    const drawn = inTurn.includes(operand) ? `Done(${source})` : undefined;
    const text = held.includes(operand)
      ? writer.define('value', () => drawn ?? whole(operand))
      : (drawn ?? at(operand, () => writer.operand(operand)));
    texts.set(operand, text);
  }
  if (held.length > 0 && (lasting || random.length > 0)) writer.forbidCopies();
  if (moved) noteTies(writer, node, inTurn.length === random.length || random.length === 1);
  if (random.length > 0 && (moved || node.kind === 'choice' || node.kind === 'junction'))
    writer.noteWords(node);
  return uses.map((operand, i) => {
    const again = held.includes(operand) && uses.indexOf(operand) < i;
    return `${texts.get(operand)}${again ? '.prev' : ''}`;
  });
}

/** Random words of this formula are now another variable's. `together` says that all of them are. */
function noteTies(writer: ExpressionWriter, node: Expression, together: boolean): void {
  const { name, definition } = writer.owner;
  const alone = countRandom(writer, node) === countRandom(writer, definition.expression);
  if (together && alone) return;
  const cause = `this needs a new variable, which the shared seed ties to the rest of ${quote(name)}`;
  writer.note(node, `${cause}, so the shares may differ`);
}

/** How many parts of it take words from the generator of the variable that it stands in. */
function countRandom(writer: ExpressionWriter, node: Expression): number {
  if (node.kind === 'name' || !writer.facts(node).words) return 0;
  const own = ['range', 'sample', 'pool', 'shape', 'copy'].includes(node.kind);
  return operandsOf(node).reduce((count, part) => count + countRandom(writer, part), Number(own));
}
