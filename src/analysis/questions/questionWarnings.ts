// Warnings on a question that has an answer, but hardly asks what was meant.

import { variableNamed, type Build } from '../../model/build.js';
import { sameDraws } from '../../model/sameDraw.js';
import type { Term } from '../../program/condition.js';
import type { Question } from '../../program/question.js';
import { warningOn } from '../../program/readQuestions.js';
import type { VariableSymbol } from '../../program/symbols.js';
import { replaceWith, warning, type Diagnostic } from '../../syntax/diagnostic.js';
import { quote, textOf } from '../../syntax/source.js';
import { Covers } from '../exact/covers.js';
import { inRow } from '../summary/inRow.js';
import { mayBeSigned, notationOf } from '../written/notation.js';

const MOST_SIGNED = 2 ** 31 - 1;

export function withQuestionWarnings(build: Build): Build {
  const covers = new Covers(build);
  const found = build.program.questions.flatMap((question) =>
    questionWarnings(build, question, covers).map((each) => warningOn(question.line, each)),
  );
  return { ...build, warnings: [...build.warnings, ...found] };
}

/** Their offsets are in the question's own text. */
export function questionWarnings(
  build: Build,
  question: Question,
  covers = new Covers(build),
): Diagnostic[] {
  return [...sameDraws(build, question), ...unsigned(covers, question)];
}

function unsigned(covers: Covers, question: Question): Diagnostic[] {
  return question.unsigned.flatMap(({ verb, values }) => {
    // `skew > 0x7fff_ffff` is written for unsigned words, and `signed(…)` would change its meaning.
    if (values.some(({ term }) => term.kind === 'number' && term.value >= MOST_SIGNED)) return [];
    for (const { term, span } of values) {
      const variable = variablesIn(term).find((each) => isShownSigned(covers.build, each));
      if (!variable || covers.ofTerm(term).max <= MOST_SIGNED) continue;
      const meant = `signed(${textOf(span)})`;
      const message = `${quote(variable.name)} can be negative, but this ${verb} unsigned values, where -1 is 4,294,967,295: write ${quote(meant)}`;
      return warning('unsigned', span, message, replaceWith(span, meant));
    }
    return [];
  });
}

function variablesIn(term: Term): VariableSymbol[] {
  if (term.kind === 'binary') return [term.left, term.right].flatMap(variablesIn);
  if (term.kind === 'unary') return variablesIn(term.operand);
  return term.kind === 'number' ? [] : [term.variable];
}

/** As on its card. */
function isShownSigned(build: Build, { name }: VariableSymbol): boolean {
  if (!mayBeSigned(build, variableNamed(build, name))) return false;
  const { target, analysis } = inRow(build, name);
  const runs = analysis.exact ? analysis.shares.runs : undefined;
  return notationOf(build, target, runs).format === 'signed';
}
