import { quote } from '../../syntax/source.js';
import type { Group } from '../gather/gatherVariables.js';
import type { RandomVariable } from '../gather/variable.js';
import type { Notes } from '../notes.js';
import { lineOf } from '../read/parse.js';
import { attempt, Unsupported } from '../unsupported.js';
import { plainName } from '../values/names.js';
import type { Symbols } from '../values/symbols.js';
import { typeOfWidth, type Type } from '../values/type.js';
import type { Named } from './problem.js';

/** Those of a group's variables of which something is known. */
export function nameVariables(
  { scope, call, variables, constraints }: Group,
  symbols: Symbols,
  notes: Notes,
): Named[] {
  const constrained = new Set(constraints.flatMap(({ draws }) => [...draws.values()]));
  const taken = new Set<string>();
  const owner = [call?.object, call?.subject, scope.enclosing('task')?.name].find(
    (one) => one && one !== 'this' && !variables.some(({ key }) => key === one),
  );
  function nameFor(wanted: string): string {
    if (call)
      return symbols.names.free(wanted, ...(owner ? [`${plainName(owner)}_${wanted}`] : []));
    const name = taken.has(wanted) ? symbols.names.free(wanted) : symbols.names.shared(wanted);
    taken.add(name);
    return name;
  }
  return variables.flatMap((source) => {
    const { declared, key } = source;
    const type = typeOf(source, symbols);
    if (declared?.type && !type) {
      const predicate = '{is no integer or enum|are no integers or enums} in this text';
      notes.add(declared.statement, quote(lineOf(declared.type)), predicate);
    }
    if (!type && !constrained.has(source)) return [];
    const suffixes =
      type && type.width > 32 && type.width <= 64 && !type.enumName ? ['_hi', '_lo'] : [''];
    return {
      source,
      type,
      names: suffixes.map((suffix) => nameFor(plainName(key).slice(0, 60) + suffix)),
    };
  });
}

function typeOf({ declared, depth }: RandomVariable, symbols: Symbols): Type | undefined {
  const read = declared && attempt(() => symbols.typeOf(declared));
  if (!declared || !read || read instanceof Unsupported) return undefined;
  let type = read;
  for (let i = symbols.dimensionsOf(declared); i < depth; i++)
    type = type.element ?? typeOfWidth(1);
  // An enum's members are words, however wide it is.
  return type.enumName ? { ...type, width: Math.min(32, type.width) } : type;
}
