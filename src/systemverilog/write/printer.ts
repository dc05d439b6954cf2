import { quote, shorten, withoutComments, type Span } from '../../syntax/source.js';
import { sentenceOf, type Notes, type Remark } from '../notes.js';
import type { CommentFinder } from '../read/commentFinder.js';
import type { Omission } from '../rules/variable.js';
import { NO_SOLVER } from '../unsupported.js';
import { standInsOf, type Claim } from '../values/assumptions.js';
import type { ConstantLine, Symbols } from '../values/symbols.js';
import { literal } from '../values/term.js';
import { commented, commentLine, listLines, sentenceLines, sumLines } from '../lists/layout.js';
import type { Section } from './sections.js';
import type { Definition } from './writeVariable.js';

/** A constraint up to this long is quoted in the mark of a variable that lacks it. */
const LONGEST_QUOTED = 60;
const LONGEST_LISTED = 240;
const LONGEST_QUESTION = 100;

/** Lays out the result: what is to be filled in, enums and constants, the variables, and covers. */
export class Printer {
  private hasTaught = false;

  constructor(
    private readonly symbols: Symbols,
    private readonly comments: CommentFinder,
    private readonly notes: Notes,
  ) {}

  /** Of the constants and enums, only those that something names. `defined` need no filling in. */
  paragraphs(
    sections: readonly Section[],
    claims: readonly Claim[],
    covers: readonly string[][],
    defined: readonly string[],
  ): string[][] {
    const bodies = sections.map((section) => this.sectionLines(section));
    const questions = questionsOf(claims);
    // The names of questions and of bins refer to nothing.
    const asked = covers.flat().map((line) => line.replace(/^\/\/ .*|\b\w+: /g, ''));
    const code = [...bodies.flat().map(withoutComments), ...questions, ...asked];
    const needed = new Set(code.flatMap(wordsOf));
    const constants = this.symbols.lines
      .toReversed()
      .filter(({ name, term }) => {
        if (!needed.has(name) || (term.standIn && defined.includes(name))) return false;
        for (const word of wordsOf(term.text)) needed.add(word);
        return true;
      })
      .reverse();
    const keepsAll = sections.every(({ definitions }) => definitions.length === 0);
    const enums = [...this.symbols.enums.values()].filter(
      ({ enumName }) => keepsAll || needed.has(enumName),
    );
    return [
      constants.flatMap((line) => (line.term.standIn ? this.standInLine(line) : [])),
      questions.map((question) => `//? ${question}  expect always`),
      enums.flatMap(({ enumName, members, statement }) =>
        this.withComments(
          listLines([`enum ${enumName} { `, ' }'], members, this.comments),
          statement,
        ),
      ),
      constants.flatMap((line) => (line.term.standIn ? [] : this.constantLines(line))),
      ...bodies,
      ...covers,
    ];
  }

  private standInLine({ name, term, span, comment }: ConstantLine): string {
    const predicate = '{has|have} no value in this text: fill {it|them} in';
    if (span) this.notes.addCommented({ span, subject: quote(name), predicate });
    const mark = commentLine(`Fill this in${comment ? `: ${shorten(comment, 100)}` : '.'}`);
    return `${name} = ${literal(term.standIn?.value ?? 0n).text}; ${mark}`;
  }

  private constantLines({ name, term, span, comment, changes }: ConstantLine): string[] {
    const line = `${name} = ${term.text};`;
    const predicate =
      '{keeps its|keep their} initial value here, although code may change {it|them}';
    if (span && changes) this.notes.add(span, quote(name), predicate);
    return span ? this.withComments([line], span) : commented([line], [], comment ? [comment] : []);
  }

  private sectionLines({ title, struct, branches, definitions, omissions }: Section): string[] {
    const quoted = new Set<Omission>();
    const lines = spaced([
      branches
        ? listLines([`enum ${branches.name} { `, ' }'], branches.members, this.comments)
        : [],
      ...definitions.map((definition) => this.definitionLines(definition, quoted)),
    ]);
    const lacked = new Set(definitions.flatMap(({ lacks = [] }) => lacks));
    for (const { span, text, reason } of omissions) {
      const predicate = `{is|are} left out, since ${reason}; the shares may differ`;
      this.notes.addCommented({ span, subject: quote(text.replaceAll('`', '')), predicate });
    }
    const listed = omissions.filter(
      (one) => !quoted.has(one) && (lacked.has(one) || /\b(?:dist|randcase)\b|^`/.test(one.text)),
    );
    const left = [...new Set(listed.map(({ reason }) => reason))].flatMap((reason) => [
      ...sentenceLines(`Left out, since ${reason}:`),
      ...new Set(
        listed.flatMap((one) =>
          one.reason === reason ? commentLine(`  ${shorten(one.text, LONGEST_LISTED)};`) : [],
        ),
      ),
    ]);
    const body = [...lines, ...(lines.length > 0 && left.length > 0 ? [''] : []), ...left];
    const heading = title && body.length > 0 ? [commentLine(title)] : [];
    if (!struct || body.length === 0) return [...heading, ...body];
    return [...heading, `struct ${struct} {`, ...body.map((line) => line && `  ${line}`), '}'];
  }

  /** It adds to `quoted` what its mark shows whole. */
  private definitionLines(definition: Definition, quoted: Set<Omission>): string[] {
    const { name, list, label, spans = [], remarks = [], lacks = [] } = definition;
    const { open, entries, explanations = [], lesson } = list;
    // A comment after the last entry is about the whole, where both end on one line.
    const above = spans.flatMap((span) => this.comments.above(span));
    const beside = [
      ...spans.flatMap((span) => this.comments.beside(span)),
      ...(label ? [label] : []),
    ];
    const lines = open
      ? listLines([`${name} = ${open}`, '};'], entries, this.comments)
      : sumLines(
          `${name} =`,
          entries.map(({ text }) => text),
        );
    const taught = this.hasTaught ? [] : (lesson ?? []);
    this.hasTaught ||= lesson !== undefined;
    const head = [
      ...above.map(commentLine),
      ...[...taught, ...explanations].flatMap(sentenceLines),
      ...remarks.flatMap((remark) => this.remarkLines(remark)),
    ];
    if (lacks.length === 0) {
      const fitsBeside = !label || lines[0].length + label.length < LONGEST_QUESTION;
      return [
        ...head,
        ...(fitsBeside ? commented(lines, [], beside) : commented(lines, beside, [])),
      ];
    }
    const [first] = lacks;
    if (first.text.length <= LONGEST_QUOTED && first.reason === NO_SOLVER) quoted.add(first);
    const others = new Set(lacks.map(({ text }) => text)).size - 1;
    const mark = `Incomplete: lacks ${shorten(first.text, LONGEST_QUOTED)}${others > 0 ? `, and ${others} more` : ''}`;
    return [
      ...head,
      ...beside.map(commentLine),
      `${lines[0]} ${commentLine(mark)}`,
      ...lines.slice(1),
    ];
  }

  private remarkLines(remark: Remark): string[] {
    this.notes.addCommented(remark);
    return sentenceLines(`${sentenceOf([remark.subject], remark.predicate)}.`);
  }

  private withComments(lines: readonly string[], span: Span): string[] {
    return commented(lines, this.comments.above(span), this.comments.beside(span));
  }
}

/** The names in some Rvs. Of a member, that is its enum's. */
function wordsOf(text: string): string[] {
  return text.match(/(?<![\w:])\w+/g) ?? [];
}

/** Claims that begin with the same stand-in share a question, while it stays short. */
function questionsOf(claims: readonly Claim[]): string[] {
  const lists = new Map<unknown, string[]>();
  const seen = new Set<string>();
  for (const claim of claims) {
    const { text } = claim;
    if (text === undefined || seen.has(text)) continue;
    seen.add(text);
    const key = standInsOf(claim).at(0) ?? text;
    const own = lists.get(key) ?? [];
    lists.set(key, own);
    const last = own.at(-1);
    if (last && last.length + text.length < LONGEST_QUESTION) own[own.length - 1] += ` && ${text}`;
    else own.push(text);
  }
  return [...lists.values()].flat();
}

/** A blank line on each side of a definition that takes several. */
function spaced(definitions: readonly (readonly string[])[]): string[] {
  return definitions
    .filter((lines) => lines.length > 0)
    .flatMap((lines, i, all) =>
      i > 0 && lines.length + all[i - 1].length > 2 ? ['', ...lines] : lines,
    );
}
