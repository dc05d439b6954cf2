import type { Expression } from '../syntax/ast.js';
import { within } from '../syntax/partsOf.js';
import type { Declared } from './program.js';
import { fieldsOf, lookUp, recordOf, type StructSymbol, type VariableSymbol } from './symbols.js';

/** What is drawn as one: a variable, or a struct with rules. */
export type Unit = VariableSymbol | StructSymbol;

export function unitOf(variable: VariableSymbol): Unit {
  return recordOf(variable) ?? variable;
}

/**
 * A number for each unit, which two have in common just where each needs the other, in any way: the
 * strongly connected components (Tarjan, 1972). It does not recurse, since no depth is checked yet.
 */
export function findCircles(program: Declared): Map<Unit, number> {
  const circles = new Map<Unit, number>();
  const numbers = new Map<Unit, number>();
  const open: Unit[] = [];
  const path: { unit: Unit; needs: Unit[]; lowest: number }[] = [];

  function enter(unit: Unit): void {
    path.push({ unit, needs: needsOf(program, unit), lowest: numbers.size });
    numbers.set(unit, numbers.size);
    open.push(unit);
  }

  for (const start of program.variables.map(unitOf)) {
    if (!numbers.has(start)) enter(start);
    for (let top; (top = path.at(-1));) {
      const next = top.needs.pop();
      const number = next && numbers.get(next);
      if (!next) {
        const { unit, lowest } = top;
        path.pop();
        if (lowest < (numbers.get(unit) ?? 0)) {
          const parent = path[path.length - 1];
          parent.lowest = Math.min(parent.lowest, lowest);
        } else {
          for (const member of open.splice(open.lastIndexOf(unit))) circles.set(member, lowest);
        }
      } else if (number === undefined) enter(next);
      else if (!circles.has(next)) top.lowest = Math.min(top.lowest, number);
    }
  }
  return circles;
}

function needsOf(program: Declared, unit: Unit): Unit[] {
  const variables = unit.kind === 'struct' ? fieldsOf(program, unit) : [unit];
  const written: Expression[] = variables.map(({ definition }) => definition.expression);
  if (unit.kind === 'struct') for (const { condition } of unit.rules) written.push(condition);
  const needs: Unit[] = [];
  for (const node of within(written)) {
    const symbol = node.kind === 'name' ? lookUp(program, node.name, variables[0]) : undefined;
    if (symbol?.kind === 'variable') needs.push(unitOf(symbol));
  }
  return needs;
}
