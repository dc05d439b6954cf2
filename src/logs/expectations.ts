// A row that breaks an `always` or a `never` is a finding, even where the definition can give that row.

import { breachOf } from '../analysis/onDemand.js';
import { expectationText } from '../formats/answerText.js';
import type { WrittenQuestion } from '../program/readQuestions.js';
import { formatCount, quote } from '../syntax/source.js';
import type { Finding } from './check/finding.js';
import type { SourceRun } from './logCheck.js';

const MOST_NAMED = 3;

/** For each expectation, the first line of any source that breaks it. */
export function brokenExpectations(
  questions: readonly WrittenQuestion[],
  sourceRuns: readonly SourceRun[],
): Finding[] {
  return questions.flatMap((question) => {
    const found = sourceRuns.flatMap(({ source: { name }, result }) => {
      const finding = result.expectations.get(question);
      if (!finding || !name) return finding ?? [];
      return { ...finding, text: `In ${quote(name)}: ${finding.text}`, source: name };
    });
    return found.sort((a, b) => (a.line ?? 0) - (b.line ?? 0)).slice(0, 1);
  });
}

/** Sentences on each `always` and `never` that the log was not held against. */
export function uncheckedExpectations(
  questions: readonly WrittenQuestion[],
  sourceRuns: readonly SourceRun[],
): string[] {
  const unchecked = questions.filter(
    (question) =>
      breachOf(question) && !sourceRuns.some(({ result }) => result.expectations.has(question)),
  );
  const notes = unchecked.slice(0, MOST_NAMED).map((question) => {
    const why =
      question.subject.kind === 'tests'
        ? 'it is about whole tests'
        : 'the log does not show its values row by row';
    return `${expectationText(question)} was not checked, since ${why}.`;
  });
  const more = unchecked.length - notes.length;
  return more > 0
    ? [
        ...notes,
        `Nor ${more === 1 ? 'was' : 'were'} ${formatCount(more)} more with \`always\` or \`never\`.`,
      ]
    : notes;
}
