import { formatValue } from '../formats/numbers.js';
import { counted } from '../formats/words.js';
import type { Build } from '../model/build.js';
import type { VariableState } from '../model/variableState.js';
import { formatCount, quote } from '../syntax/source.js';
import type { Finding } from './check/finding.js';
import type { FindingWords, WordingOf } from './check/wording.js';
import type { Column, LeftOut } from './read/column.js';
import type { Columns } from './read/columns.js';
import { Form } from './read/literal.js';
import type { LogColumn } from './report.js';
import { ownMembers } from './vocabulary.js';

// The account of what was read: for each column, how its values were taken and what was left out.

const NO_NAME = "SystemVerilog's `name()` prints nothing for a value that is not in the enum.";

export function usedColumns({ all }: Columns): Column[] {
  return all
    .filter(({ values, leftOut }) => values > 0 || Object.keys(leftOut).length > 0)
    .sort((a, b) => a.loggable.index - b.loggable.index);
}

function writtenIn({ forms, named, bases, base = 'decimal' }: Column): LogColumn['written'] {
  const counts = {
    decimal: forms[Form.Decimal] + forms[Form.Thousand],
    hex: forms[Form.Hex],
    binary: forms[Form.Binary],
    octal: forms[Form.Octal],
    names: named,
  };
  counts[base] += forms[Form.Digits] + forms[Form.Letters];
  counts[base === 'hex' ? 'hex' : 'binary'] += forms[Form.ZeroB];
  for (const other of bases) if (other) counts[other] ||= 0.5;
  const ways = Object.keys(counts) as LogColumn['written'];
  return ways.filter((way) => counts[way] > 0).sort((a, b) => counts[b] - counts[a]);
}

export function describeColumn(column: Column, { labels }: Columns): LogColumn {
  const { label, loggable, base, values, leftOut } = column;
  const alike = label === undefined ? [] : (labels.natural(label)?.loggables ?? []);
  return {
    ...(label !== undefined && { label }),
    variable: loggable.name,
    others: alike.filter((other) => other !== loggable).map(({ name }) => name),
    written: writtenIn(column),
    ...(base && { base }),
    values,
    unknown: leftOut.unknown?.count ?? 0,
    unreadable: [leftOut.unreadable, leftOut.empty, leftOut.wide].reduce(
      (sum, each) => sum + (each?.count ?? 0),
      0,
    ),
  };
}

export function readingNotes(columns: Columns): string[] {
  const notes = usedColumns(columns).flatMap((column) => {
    const { loggable, leftOut, base, rival, label } = column;
    const { unknown, unreadable } = leftOut;
    const empty = column.blanks ?? (lacksNames(column, columns) ? undefined : leftOut.empty);
    const of = (count: number): string => `${counted(count, 'value')} of ${quote(loggable.name)}`;
    const was = (count: number): string => (count === 1 ? 'was' : 'were');
    return [
      unknown &&
        `${of(unknown.count)} had x or z and ${was(unknown.count)} left out, the first on line ${formatCount(unknown.line)}.`,
      unreadable &&
        `${of(unreadable.count)} could not be read and ${was(unreadable.count)} left out, the first on line ${formatCount(unreadable.line)}: ${quote(unreadable.text)}.`,
      empty &&
        `${of(empty.count)} ${was(empty.count)} empty and left out, the first on line ${formatCount(empty.line)}.${column.named > 0 ? ` ${NO_NAME}` : ''}`,
      rival &&
        `The base of ${quote(label ?? loggable.name)} is ambiguous: it was read as ${base}, and would fit as ${rival} too.`,
    ].filter((note) => note !== undefined);
  });
  const { aside } = columns;
  if (aside) {
    const others = aside.count > 1 ? ` and ${counted(aside.count - 1, 'other')} were` : ' was';
    notes.push(
      `Line ${formatCount(aside.line)}${others} set aside as a summary, a header or a footer: \`${aside.text.replaceAll('`', "'")}\`.`,
    );
  }
  for (const [label, { name }] of [...columns.doubles].slice(0, 20)) {
    notes.push(
      `${quote(label)} was left out where its line gives ${quote(name)} under another heading too.`,
    );
  }
  return notes;
}

/** Values that no variable can have: those past 32 bits, and names that are no member's or are missing. */
export function readingFindings(columns: Columns): Finding[] {
  return usedColumns(columns).flatMap((column) => {
    const {
      loggable: { name },
      leftOut: { wide, empty },
    } = column;
    const finding = (
      { line, count }: LeftOut,
      what: string,
      why: string,
      ...more: string[]
    ): Finding => {
      const first = `${quote(name)} is ${what} on line ${formatCount(line)}, which ${why}.`;
      const text = [first, `The log has ${counted(count, 'such value')}.`, ...more].join(' ');
      return { kind: 'impossible', names: [name], text, line };
    };
    const stranger = strangerIn(column);
    return [
      wide && finding(wide, quote(wide.text), 'does not fit in 32 bits'),
      stranger && finding(stranger, quote(stranger.text), 'is not one of its members'),
      empty &&
        lacksNames(column, columns) &&
        finding(empty, 'empty', 'is not one of its members', NO_NAME),
    ].filter((each) => !!each);
  });
}

/** The first name that is no member's, with the count of all. Among numbers, and among members with capitals, only a capital makes a single word a name. */
function strangerIn(column: Column): LeftOut | undefined {
  const { words, named, values, prose, loggable, hasCapitals } = column;
  const isName = ({ text, count }: LeftOut): boolean =>
    named * 2 > values
      ? (!prose && (!hasCapitals || /[A-Z]/.test(text))) || count > 1
      : !prose && values > 0 && loggable.enums().size > 0 && /^[A-Z]/.test(text);
  const names = [...words.values()].filter(isName);
  return names[0] && { ...names[0], count: names.reduce((sum, { count }) => sum + count, 0) };
}

/** Whether an empty value stands for a member's name, since the log prints the variable by name. */
function lacksNames({ loggable }: Column, { all }: Columns): boolean {
  const own = all.filter((column) => column.loggable === loggable);
  return own.reduce((lead, { named, values }) => lead + 2 * named - values, 0) > 0;
}

/** A variable's first finding also says how the bench may only have printed it wrongly. */
export function withMisprints(findings: readonly Finding[], { all }: Columns): Finding[] {
  const hints = new Map(
    all.flatMap(({ loggable, misprint }) => (misprint ? [[loggable.name, misprint]] : [])),
  );
  return findings.map((finding) => {
    const hint = hints.get(finding.names[0]);
    hints.delete(finding.names[0]);
    return hint ? { ...finding, text: `${finding.text} ${hint}` } : finding;
  });
}

/** Findings write values as the log does, so that they can be searched for in it. */
export function wordingsFor(build: Build, columns: Columns): WordingOf {
  const known = new Map<VariableState, FindingWords>();
  return (variable) => {
    const wording = known.get(variable) ?? wordingFor(build, variable, columns);
    known.set(variable, wording);
    return wording;
  };
}

function wordingFor(build: Build, variable: VariableState, columns: Columns): FindingWords {
  const column = columns.all.find(
    ({ loggable, values }) => loggable.name === variable.name && values > 0,
  );
  const [written] = column ? writtenIn(column) : [];
  const format =
    written === 'hex' || written === 'binary' ? 'hex' : column?.signed ? 'signed' : 'decimal';
  const names = new Map(ownMembers(build, variable).map(({ value, name }) => [value, quote(name)]));
  return {
    name: quote(variable.name),
    value: (value) => names.get(value) ?? formatValue(value, format),
    highOf: column?.half === 'high' ? quote(column.label ?? '') : undefined,
  };
}
