import { formatValue } from '../formats/numbers.js';
import type { Build } from '../model/build.js';
import type { VariableState } from '../model/variableState.js';
import { formatCount, quote } from '../syntax/source.js';
import type { Finding } from './check/finding.js';
import { counted, type FindingWords, type WordingOf } from './check/wording.js';
import type { Column } from './read/column.js';
import type { Columns } from './read/columns.js';
import { Form } from './read/literal.js';
import type { LogColumn } from './report.js';
import { ownMembers } from './vocabulary.js';

// The account of what was read: for each column, how its values were taken and what was left out.

export function usedColumns({ all }: Columns): Column[] {
  return all
    .filter(({ values, leftOut }) => values > 0 || Object.keys(leftOut).length > 0)
    .sort((a, b) => a.subject.index - b.subject.index);
}

function writtenIn({ forms, named, base = 'decimal' }: Column): LogColumn['written'] {
  const counts = {
    decimal: forms[Form.Decimal] + forms[Form.Thousand],
    hex: forms[Form.Hex],
    binary: forms[Form.Binary],
    octal: forms[Form.Octal],
    names: named,
  };
  counts[base] += forms[Form.Digits] + forms[Form.Letters];
  counts[base === 'hex' ? 'hex' : 'binary'] += forms[Form.ZeroB];
  const ways = Object.keys(counts) as LogColumn['written'];
  return ways.filter((way) => counts[way] > 0).sort((a, b) => counts[b] - counts[a]);
}

export function describeColumn(column: Column, { labels }: Columns): LogColumn {
  const { label, subject, base, values, leftOut } = column;
  const alike = label === undefined ? [] : (labels.natural(label)?.subjects ?? []);
  return {
    ...(label !== undefined && { label }),
    variable: subject.name,
    others: alike.filter((other) => other !== subject).map(({ name }) => name),
    written: writtenIn(column),
    ...(base && { base }),
    values,
    unknown: leftOut.unknown?.count ?? 0,
    unreadable: (leftOut.unreadable?.count ?? 0) + (leftOut.wide?.count ?? 0),
  };
}

export function readingNotes(columns: Columns): string[] {
  const notes = usedColumns(columns).flatMap(
    ({ subject, leftOut: { unknown, unreadable }, base, rival, label }) => {
      const of = (count: number): string => `${counted(count, 'value')} of ${quote(subject.name)}`;
      const was = (count: number): string => (count === 1 ? 'was' : 'were');
      return [
        unknown &&
          `${of(unknown.count)} had x or z and ${was(unknown.count)} left out, the first on line ${formatCount(unknown.line)}.`,
        unreadable &&
          `${of(unreadable.count)} could not be read and ${was(unreadable.count)} left out, the first on line ${formatCount(unreadable.line)}: ${quote(unreadable.text)}.`,
        rival &&
          `The base of ${quote(label ?? subject.name)} is ambiguous: it was read as ${base}, and would fit as ${rival} too.`,
      ].filter((note) => note !== undefined);
    },
  );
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

/** Values that no variable can have: those past 32 bits, and names that keep coming among members'. */
export function readingFindings(columns: Columns): Finding[] {
  return usedColumns(columns).flatMap(
    ({ subject: { name }, leftOut: { wide }, words, named, values }) => {
      const stranger =
        named * 2 > values ? [...words.values()].find(({ count }) => count > 1) : undefined;
      return [
        wide && { ...wide, why: 'does not fit in 32 bits' },
        stranger && { ...stranger, why: 'is not one of its members' },
      ].flatMap((odd): Finding[] => {
        if (!odd) return [];
        const text = `${quote(name)} is ${quote(odd.text)} on line ${formatCount(odd.line)}, which ${odd.why}. The log has ${counted(odd.count, 'such value')}.`;
        return [{ kind: 'impossible', names: [name], text, line: odd.line }];
      });
    },
  );
}

/** A variable's first finding also says how the bench may only have printed it wrongly. */
export function withMisprints(findings: readonly Finding[], { all }: Columns): Finding[] {
  const hints = new Map(
    all.flatMap(({ subject, misprint }) => (misprint ? [[subject.name, misprint]] : [])),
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
    ({ subject, values }) => subject.name === variable.name && values > 0,
  );
  const [written] = column ? writtenIn(column) : [];
  const format =
    written === 'hex' || written === 'binary' ? 'hex' : column?.signed ? 'signed' : 'decimal';
  const names = new Map(ownMembers(build, variable).map(({ value, name }) => [value, quote(name)]));
  return {
    name: quote(variable.name),
    value: (value) => names.get(value) ?? formatValue(value, format),
  };
}
