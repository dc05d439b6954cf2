import { formatCount, quote } from '../../syntax/source.js';
import type { LabelMatcher } from './labels.js';
import { Form } from './literal.js';
import { LogError } from './logError.js';
import { NO_VARIABLE, type Loggable } from './inputs.js';
import type { Tokens } from './tokens.js';

const VALUES_TRIED = 2048;
/** Values that must equal this seed's own before that counts as more than chance. */
const LEAST_EQUAL = 24;

/** The variables that the user named for a log without names. A struct stands for its fields. */
export function chosenLoggables(
  names: readonly string[],
  labels: LabelMatcher,
): (Loggable | undefined)[] {
  return names.flatMap((name) => {
    const fields = labels.loggables.filter(({ struct }) => struct === name);
    return fields.length > 0 ? fields : [name === NO_VARIABLE ? undefined : labels.named(name)];
  });
}

/**
 * The variables that take turns in a log without names, where that is beyond doubt. `width` is the
 * number of its columns. That one variable fits best is no reason: the log may be another's, and wrong.
 */
export function guessLoggables(
  loggables: readonly Loggable[],
  tokens: Tokens,
  width: number,
): readonly Loggable[] {
  const varying = loggables.filter(({ varies }) => varies);
  const structs = [...new Set(loggables.flatMap(({ struct }) => struct ?? []))].map((name) =>
    loggables.filter(({ struct }) => struct === name),
  );
  const singles = (varying.length > 0 ? varying : loggables).map((loggable) => [loggable]);
  const groups = [loggables, varying, ...structs].filter(
    (group, i, all) =>
      group.length > 1 &&
      (width === 1 || group.length === width) &&
      !all.slice(0, i).some((other) => other.length === group.length && other[0] === group[0]),
  );
  const options = width === 1 ? [...singles, ...groups] : groups;
  const count = Math.min(tokens.count, VALUES_TRIED);
  const holds = (test: (value: number, i: number) => boolean): boolean =>
    [tokens.value, tokens.other].some((values) => {
      for (let i = 0; i < count; i++) {
        if (!test((tokens.form[i] > Form.Thousand ? tokens.value : values)[i] >>> 0, i))
          return false;
      }
      return true;
    });
  const fits = (group: readonly Loggable[]): boolean =>
    holds((value, i) => group[i % group.length].canGive(value));
  const isOwn = (group: readonly Loggable[]): boolean =>
    count >= LEAST_EQUAL &&
    holds(
      (value, i) =>
        (group[i % group.length].ownDraws()[Math.floor(i / group.length)] ?? value) === value,
    );

  const own = options.filter(isOwn);
  if (own.length === 1) return own[0];
  // Values that fit several variables in turn, and no longer do one place on, have that rhythm.
  const inTurn = groups.filter(
    (group) => count >= LEAST_EQUAL && fits(group) && !fits([...group.slice(1), group[0]]),
  );
  if (inTurn.length === 1) return inTurn[0];
  if (width === 1 ? singles.length === 1 : options.length === 1) return options[0];
  const some = singles.slice(0, 8).map(([{ name }]) => quote(name));
  throw new LogError(
    `The log has ${width === 1 ? 'one column of values' : `${width} columns of values`} with no name, so it is not clear which ${width === 1 ? 'variable it holds' : 'variables they hold'}: the program has ${some.join(', ')}${singles.length > 8 ? ', …' : ''}. The values begin on line ${formatCount(tokens.line[0])}. Choose, as in \`--var ${options[0]?.map(({ name }) => name).join() ?? 'NAME,NAME'}\`.`,
    { options: options.map((group) => group.map(({ name }) => name)) },
  );
}
