import { counted } from '../formats/words.js';
import { walk } from '../model/walk.js';
import { variableNamed } from '../model/build.js';
import { formatCount, quote } from '../syntax/source.js';
import type { Supports } from '../analysis/onDemand.js';
import { listed } from './check/wording.js';
import type { Combined } from './combine.js';
import type { Columns } from './read/columns.js';
import { nearLabels } from './read/nearLabels.js';
import type { LoggedVariable, UncheckedVariable } from './report.js';

/** Why most of a variable's values were left out, if they were. */
export function mostlyUnread({ all }: Columns, name: string): string | undefined {
  const own = all.filter(({ loggable }) => loggable.name === name);
  const [unknown, unreadable, empty] = (['unknown', 'unreadable', 'empty'] as const).map((why) =>
    own.reduce((sum, { leftOut }) => sum + (leftOut[why]?.count ?? 0), 0),
  );
  const values = own.reduce((sum, column) => sum + column.values, 0);
  const unread = unknown + unreadable + empty;
  if (unread < Math.max(1, values)) return undefined;
  const why = unknown > unreadable ? 'unknown' : 'unreadable';
  const first = own.find(({ leftOut }) => leftOut[why])?.leftOut[why];
  const example = first ? `, such as ${quote(first.text)} on line ${formatCount(first.line)}` : '';
  return `${formatCount(unread)} of its ${counted(values + unread, 'value')} cannot be read${example}.`;
}

/** The variables of which a pass says little or nothing. A constant needs no check. */
export function uncheckedVariables(
  supports: Supports,
  columns: Columns,
  logged: readonly LoggedVariable[],
  { merged, partly, findings }: Combined,
): UncheckedVariable[] {
  const { build } = supports;
  const byName = new Map(logged.map((variable) => [variable.name, variable]));
  const symbols = build.program.variables.filter(
    (symbol) => byName.has(symbol.name) || supports.ofVariable(symbol).only === undefined,
  );
  const near = nearLabels(
    [...columns.labels.strangers],
    symbols.flatMap(({ name }) => (byName.has(name) ? [] : name)),
  );
  const users = new Map<string, string[]>();
  for (const { name } of logged) {
    for (const used of walk([variableNamed(build, name)], 'all')) {
      if (!byName.has(used.name)) users.set(used.name, [...(users.get(used.name) ?? []), name]);
    }
  }

  return symbols.flatMap(({ name }): UncheckedVariable | [] => {
    const [variable, label] = [byName.get(name), near.get(name)];
    // A label that is the variable's own name was left out on purpose.
    if (label !== undefined && label !== name) {
      const option = /^[\w.:]+$/.test(label) ? `${label}=${name}` : `'${label}=${name}'`;
      const reason = `It is not in the log, which has ${quote(label)}. If that is it, \`--var ${option}\` joins them.`;
      return { name, reason, label };
    }
    if (!variable) {
      const through = users.get(name)?.slice(0, 3);
      return {
        name,
        reason: `It is not in the log${through ? `, and shows only through ${listed(through)}` : ''}.`,
      };
    }
    const accused = findings.some(({ names }) => names.includes(name));
    const few = variable.tooFew && !merged.variables.get(name)?.steady;
    const reason =
      mostlyUnread(columns, name) ??
      (accused ? undefined : partly.get(name)) ??
      (few && !accused
        ? `Its ${counted(variable.draws, 'value')} in the log ${variable.draws === 1 ? 'is' : 'are'} too few to judge.`
        : undefined);
    return reason === undefined ? [] : { name, reason };
  });
}
