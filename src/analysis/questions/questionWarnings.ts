// Warnings on a question that has an answer, but hardly asks what was meant.

import { variableNamed, type Build } from '../../model/build.js';
import { sameDraws } from '../../model/sameDraw.js';
import type { Term } from '../../program/condition.js';
import type { Question } from '../../program/question.js';
import { warningOn } from '../../program/readQuestions.js';
import type { VariableSymbol } from '../../program/symbols.js';
import { replaceWith, warning, type Diagnostic } from '../../syntax/diagnostic.js';
import { quote, textOf } from '../../syntax/source.js';
import { Supports } from '../exact/supports.js';
import { inRow } from '../summary/inRow.js';
import { mayBeSigned, notationOf } from '../written/notation.js';

const MOST_SIGNED = 2 ** 31 - 1;
/** Compiling cannot pause, so past this many variables their text alone tells which are signed. */
const MOST_ANALYSED = 12;

export function warningsOnQuestions(build: Build): Diagnostic[] {
  const signs = new Signs(build);
  return build.program.questions.flatMap((question) =>
    questionWarnings(build, question, signs).map((each) => warningOn(question.line, each)),
  );
}

/** Their offsets are in the question's own text. */
export function questionWarnings(
  build: Build,
  question: Question,
  signs = new Signs(build),
): Diagnostic[] {
  return [...sameDraws(build, question), ...unsigned(signs, question)];
}

function unsigned(signs: Signs, question: Question): Diagnostic[] {
  return question.unsigned.flatMap(({ verb, values }) => {
    // `skew > 0x7fff_ffff` is written for unsigned words, and `signed(…)` would change its meaning.
    if (values.some(({ term }) => term.kind === 'number' && term.value >= MOST_SIGNED)) return [];
    for (const { term, span } of values) {
      const variable = signs.negativeBy(term);
      if (!variable) continue;
      const meant = `signed(${textOf(span)})`;
      const message = `${quote(variable.name)} can be negative, but this ${verb} unsigned values, where -1 is 4,294,967,295: write ${quote(meant)}`;
      return warning('unsigned', span, message, replaceWith(span, meant));
    }
    return [];
  });
}

function variablesIn(term: Term): VariableSymbol[] {
  if (term.kind === 'binary') return [term.left, term.right].flatMap(variablesIn);
  if (term.kind === 'choice') return [term.yes, term.no].flatMap(variablesIn);
  if (term.kind === 'unary') return variablesIn(term.operand);
  return term.kind === 'number' ? [] : [term.variable];
}

class Signs {
  private readonly supports: Supports;
  private readonly shown = new Map<VariableSymbol, boolean>();

  constructor(private readonly build: Build) {
    this.supports = new Supports(build);
  }

  /** A variable in `term` that its card shows as signed, unless the term as a whole is never negative. */
  negativeBy(term: Term): VariableSymbol | undefined {
    const variable = variablesIn(term).find((each) => this.isShownSigned(each));
    return variable && this.supports.ofTerm(term).max > MOST_SIGNED ? variable : undefined;
  }

  private isShownSigned(symbol: VariableSymbol): boolean {
    const { build, shown } = this;
    const variable = variableNamed(build, symbol.name);
    if (!mayBeSigned(build, variable)) return false;
    if (!shown.has(symbol)) {
      const analysis = shown.size < MOST_ANALYSED ? inRow(build, symbol.name).analysis : undefined;
      const runs = analysis?.exact ? analysis.shares.runs : undefined;
      shown.set(symbol, notationOf(build, variable, runs).format === 'signed');
    }
    return shown.get(symbol) === true;
  }
}
