import { shapeTable } from '../../model/buildShape.js';
import type { ShapeExpression } from '../../syntax/ast.js';
import { formatCount, labelOf, quote, textOf } from '../../syntax/source.js';
import type { ExpressionWriter } from './expressionWriter.js';
import { joinEntries } from './joinEntries.js';

/** The crate stores each ticket, so a shape's own would take 8 GB. */
const TICKETS = 1_000_000;

/** An `r{}`. It rounds the running sum, and not each weight, so that an interval is as right as one value. */
export function writeShape(writer: ExpressionWriter, node: ShapeExpression): string {
  const { low, tickets } = shapeTable(node, writer.scope);
  const entries: string[] = [];
  let [sum, given] = [0, 0];
  tickets.weights.forEach((weight, i) => {
    const before = given;
    given = Math.round(((sum += weight) / tickets.total) * TICKETS);
    if (given > before) entries.push(`${given - before}: ${low + i}`);
  });
  const count = formatCount(TICKETS);
  const list = `${quote(labelOf(textOf(node)))} is now a list of ${count} tickets, which takes 8 MB in the crate`;
  writer.note(
    node,
    `${list}; each share is right to 1 in ${count}, and a rarer value may never come`,
  );
  writer.noteWords(node);
  writer.fold(node.args);
  return `r{${joinEntries(entries)}}`;
}
