import { quote, textOf } from '../../syntax/source.js';
import { fitWeights } from '../lists/fitWeights.js';
import type { Randcase } from '../read/readScopes.js';
import { readWeight } from '../translate/readSet.js';
import { attempt, Unsupported } from '../unsupported.js';
import type { Assumptions } from '../values/assumptions.js';
import { Expressions } from '../values/expressions.js';
import { Names, plainName } from '../values/names.js';
import type { Symbols } from '../values/symbols.js';
import type { Section } from './sections.js';

/** A list with a member for each branch. */
export function writeRandcase(
  { span, scope, items }: Randcase,
  symbols: Symbols,
  assumptions: Assumptions,
): Section {
  const task = scope.enclosing('task')?.name;
  const title = task && `randcase in ${task}`;
  const expressions = new Expressions(symbols, scope);
  const name = symbols.names.free(task ? `${plainName(task)}_choice` : 'choice');
  const enumName = symbols.names.free(`${name}_e`);
  const taken = new Names(new Set());
  const members = items.map(({ action }, i) => ({
    text: taken.free(plainName(action || `branch_${i + 1}`)),
  }));
  const list = attempt(() => {
    const weights = items.map(({ weight, span: own }) => {
      if (!weight) throw new Unsupported(`${quote(textOf(own))} could not be read`);
      return readWeight(weight, expressions, assumptions);
    });
    if (weights.every(({ isOpen, value }) => !isOpen && value === 0n))
      throw new Unsupported('it has no weight above 0');
    assumptions.admit(weights);
    return fitWeights(
      weights.map((weight, i) => ({
        text: `${enumName}::${members[i].text}`,
        span: items[i].span,
        weight,
      })),
    );
  });
  if (list instanceof Unsupported)
    return {
      span,
      title,
      blocks: [],
      names: [],
      omissions: [{ span, text: 'randcase', reason: list.message }],
    };
  const blocks = [{ definitions: [{ name, list, spans: [span] }] }];
  return {
    span,
    title,
    branches: { name: enumName, members },
    blocks,
    names: [name],
    omissions: [],
  };
}
