import { counted } from '../formats/words.js';
import { variableNamed, type Build } from '../model/build.js';
import { rowOf, Rows } from '../model/rows.js';
import { nameOfQuestion } from '../syntax/comments.js';
import { errorOf } from '../syntax/diagnostic.js';
import { formatCount } from '../syntax/source.js';
import {
  describeColumn,
  readingFindings,
  readingNotes,
  usedColumns,
  withMisprints,
} from './account.js';
import type { SourceResult } from './check/sourceCheck.js';
import type { Supports } from '../analysis/onDemand.js';
import { listed } from './check/wording.js';
import type { Combined } from './combine.js';
import { brokenExpectations, uncheckedExpectations } from './expectations.js';
import type { Read } from './read/logReader.js';
import type { FullLogReport, LoggedQuestion, LoggedVariable, UncheckedVariable } from './report.js';
import { mostlyUnread, uncheckedVariables } from './unchecked.js';

const CUT_SHORT = 'The last line of the log has no line end, so it may have been cut short.';
const CUT_OFF = 'The last line of the log breaks off, and was left out.';
const MOST_NAMED = 8;

export function writeReport(
  supports: Supports,
  { layout, lines, skipped, columns, unfinished, isCut }: Read,
  combined: Combined,
): FullLogReport {
  const { seed, dialect, program } = supports.build;
  const { sourceRuns, merged, sources } = combined;
  const misfits = withMisprints([...readingFindings(columns), ...combined.findings], columns);
  const broken = brokenExpectations(program.questions, sourceRuns);
  const findings = [...misfits, ...broken];
  const variables = program.variables.flatMap(({ name }): LoggedVariable | [] => {
    const draws = merged.variables.get(name)?.draws;
    if (draws === undefined) return [];
    return {
      name,
      draws,
      tooFew: draws === 0 || !combined.isTested(name) || mostlyUnread(columns, name) !== undefined,
    };
  });
  const unchecked = uncheckedVariables(supports, columns, variables, combined);

  const varying = variables.filter(({ name }) => !merged.variables.get(name)?.steady);
  const unread = variables.flatMap(({ name }) => (mostlyUnread(columns, name) ? name : []));
  const tooFew = (varying.length > 0 ? varying : variables).every((variable) => variable.tooFew);
  const verdict =
    findings.length > 0 ? 'inconsistent' : tooFew || unread.length > 0 ? 'too-few' : 'consistent';
  const summaries = {
    inconsistent:
      misfits.length > 0
        ? `The log does not fit the definition: ${counted(findings.length, 'finding')}.`
        : `The log breaks ${counted(broken.length, 'expectation')}.`,
    'too-few':
      unread.length > 0
        ? `Too few of the log's values can be read to tell. Nothing wrong was found in those.`
        : combined.isCrowded
          ? 'The log has too many sources to tell. Nothing wrong was found in them.'
          : 'The log has too few draws to tell. Nothing wrong was found in them.',
    consistent: sourceRuns.every(({ result }) => result.replays)
      ? `The log is what seed ${seed} draws in ${dialect}, draw for draw.`
      : 'The log is consistent with the definition: no test found a difference.',
  };
  const mayBeCut = unfinished && lines > 1 && findings.some(({ line }) => line === lines);
  return {
    verdict,
    summary: `${summaries[verdict]} ${checkedText(variables, unchecked)}`,
    variables,
    unchecked,
    findings,
    questions: questionsOf(supports.build, combined),
    notes: [
      ...combined.notes,
      ...failedRule(supports.build, variables),
      ...readingNotes(columns),
      ...(isCut ? [CUT_OFF] : mayBeCut ? [CUT_SHORT] : []),
      ...uncheckedExpectations(program.questions, sourceRuns),
    ],
    read: {
      layout,
      lines,
      skipped,
      columns: usedColumns(columns).map((column) => describeColumn(column, columns)),
      names: [...columns.labels.strangers],
      ...(sources.length > 1 && { sources }),
    },
  };
}

/** They are of all lines. But `past` must not reach into another source, so such a question takes the longest source run. */
function questionsOf({ program }: Build, { merged, sourceRuns }: Combined): LoggedQuestion[] {
  return program.questions.flatMap(({ text, line, lookBack }) => {
    const own = (results: readonly SourceResult[]): LoggedQuestion | undefined =>
      results
        .flatMap(({ questions }) => questions.find((question) => question.text === text) ?? [])
        .sort((a, b) => b.rows - a.rows)[0];
    const found = own(lookBack > 0 ? [] : [merged]) ?? own(sourceRuns.map(({ result }) => result));
    const name = nameOfQuestion(line);
    return found ? { ...found, ...(name && { name }) } : [];
  });
}

/** Every log breaks a rule that cannot hold, and then it is the program that needs mending. */
function failedRule(build: Build, logged: readonly LoggedVariable[]): string[] {
  const ruled = logged
    .map(({ name }) => variableNamed(build, name))
    .filter(({ stream }) => stream.traits.ruled);
  const error = errorOf(() => ruled.length > 0 && new Rows(rowOf(build, ruled)).draw(1));
  return error ? [`The definition itself stops with an error: ${error.message}.`] : [];
}

function checkedText(
  logged: readonly LoggedVariable[],
  unchecked: readonly UncheckedVariable[],
): string {
  const names = unchecked.map(({ name }) => name);
  const all = new Set([...names, ...logged.map(({ name }) => name)]).size;
  const checked = all - names.length;
  const count = `${formatCount(checked)} of ${counted(all, 'variable')} ${checked === 1 ? 'was' : 'were'} checked`;
  if (names.length === 0) return `${count}.`;
  const more = names.length - MOST_NAMED;
  const others =
    more > 1 ? listed(names.slice(0, MOST_NAMED), `${formatCount(more)} more`) : listed(names);
  return `${count}; ${others} ${names.length === 1 ? 'was' : 'were'} not.`;
}
