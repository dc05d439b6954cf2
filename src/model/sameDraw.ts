import type { Question } from '../program/question.js';
import { recordOf } from '../program/symbols.js';
import { replaceWith, warning, type Diagnostic } from '../syntax/diagnostic.js';
import { quote, textOf } from '../syntax/source.js';
import { variableNamed, type Build } from './build.js';
import { rowOf } from './rows.js';
import type { VariableState } from './variableState.js';
import { walk } from './walk.js';

/**
 * A warning for each `x.prev` that is the very draw that the question also names as `x`. Where `x` has a
 * memory that is so even unnamed, since its definition means the row before by the same words.
 */
export function sameDraws(build: Build, { readings, prevs }: Question): Diagnostic[] {
  const doubles = prevs.filter(
    ({ reading: { variable, back } }) =>
      variableNamed(build, variable.name).stream.traits.remembers ||
      readings.some(
        (each) => each.kind === 'draw' && each.variable === variable && each.back === back,
      ),
  );
  if (doubles.length === 0) return [];
  const [drawn, read] = ['draw', 'prev'].map((wanted): VariableState[] =>
    readings
      .filter(({ kind }) => kind === wanted)
      .map(({ variable }) => variableNamed(build, variable.name)),
  );
  const row = rowOf(build, drawn, read);
  return doubles.flatMap(({ reading, span }) => {
    const variable = variableNamed(build, reading.variable.name);
    // The other fields of its record give their own values, and draw no new ones.
    const record = recordOf(reading.variable);
    const later = row
      .slice(row.indexOf(variable) + 1)
      .filter(({ symbol }) => !record || symbol.struct !== record);
    if (!row.includes(variable) || walk(later, 'live').has(variable)) return [];
    const name = /^[\w:]+/.exec(textOf(span))?.[0] ?? variable.name;
    const meant = `past(${name})`;
    const message = `in a question, ${quote(`${name}.prev`)} is the same draw as ${quote(name)}: for the row before, write ${quote(meant)}`;
    return warning('same-draw', span, message, replaceWith(span, meant));
  });
}
