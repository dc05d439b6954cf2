import { quote, shorten, withoutComments, type Span } from '../../syntax/source.js';
import { sentenceOf, type Notes, type Remark } from '../notes.js';
import type { CommentFinder } from '../read/commentFinder.js';
import type { Omission } from '../gather/variable.js';
import type { Claim } from '../values/assumptions.js';
import { all } from '../values/conditions.js';
import { standInsIn, valueNow } from '../values/parts.js';
import type { ConstantLine, Symbols } from '../values/symbols.js';
import { BINDING, bound, literal } from '../values/snippet.js';
import {
  commented,
  commentLine,
  listLines,
  onOneLine,
  sentenceLines,
  choiceLines,
} from '../lists/layout.js';
import type { Section } from './sections.js';
import type { Definition } from './definitions.js';

/** A constraint up to this long is quoted in the mark of a variable that lacks it. */
const LONGEST_QUOTED = 60;
const LONGEST_LISTED = 240;
const LONGEST_QUESTION = 100;

/** Lays out the result: a title, what is to be filled in, enums and constants, variables and covers. */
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
    const parts = sections.flatMap(({ title }, i) =>
      bodies[i].length > 0 ? { title, lines: bodies[i] } : [],
    );
    const [first] = parts.flatMap(({ title }) => title ?? []);
    const isSingle = parts.length === 1;
    const questions = questionsOf(claims);
    // The names of questions and of bins refer to nothing.
    const asked = covers.flat().map((line) => line.replace(/^\/\/ .*|\b\w+: /g, ''));
    const code = [...bodies.flat().map(withoutComments), ...questions, ...asked];
    const needed = new Set(code.flatMap(wordsOf));
    const constants = this.symbols.lines
      .toReversed()
      .filter(({ name, snippet }) => {
        if (!needed.has(name) || (snippet.kind === 'standIn' && defined.includes(name)))
          return false;
        for (const word of wordsOf(snippet.text)) needed.add(word);
        return true;
      })
      .reverse();
    const keepsAll = sections.every(({ names }) => names.length === 0);
    const enums = [...this.symbols.enums.values()].filter(
      ({ enumName }) => keepsAll || needed.has(enumName),
    );
    return [
      first ? [commentLine(`Converted from ${first}${isSingle ? '' : ', and more'}`)] : [],
      constants.flatMap((line) => (line.snippet.kind === 'standIn' ? this.standInLine(line) : [])),
      questions.map((question) => `//? ${question}  expect always`),
      enums.flatMap(({ enumName, members, statement }) =>
        this.withComments(
          listLines([`enum ${enumName} { `, ' }'], members, this.comments),
          statement,
        ),
      ),
      constants.flatMap((line) =>
        line.snippet.kind === 'standIn' ? [] : this.constantLines(line),
      ),
      // A comment just above a definition would be about that variable.
      ...parts.flatMap(({ title, lines }) => [
        title && !isSingle ? [commentLine(title)] : [],
        lines,
      ]),
      ...covers,
    ];
  }

  private standInLine({ name, snippet, span, comment }: ConstantLine): string {
    const predicate = '{has|have} no value in this text: fill {it|them} in';
    if (span) this.notes.addCommented({ span, subject: quote(name), predicate });
    const mark = commentLine(`Fill this in${comment ? `: ${shorten(comment, 100)}` : '.'}`);
    return `${name} = ${literal(valueNow(snippet)).text}; ${mark}`;
  }

  private constantLines({ name, snippet, span, comment, changes }: ConstantLine): string[] {
    const line = `${name} = ${snippet.text};`;
    const predicate =
      '{keeps its|keep their} initial value here, although code may change {it|them}';
    if (span && changes) this.notes.add(span, quote(name), predicate);
    return span ? this.withComments([line], span) : commented([line], [], comment ? [comment] : []);
  }

  private sectionLines({ branches, blocks, omissions }: Section): string[] {
    const lines = spaced([
      branches
        ? listLines([`enum ${branches.name} { `, ' }'], branches.members, this.comments)
        : [],
      ...blocks.flatMap(({ struct, definitions, rules = [] }) => {
        const own = definitions.map((definition) => this.definitionLines(definition));
        if (!struct) return own;
        const body = [...spaced(own), ...rules.map((rule) => `where ${rule};`)];
        return [[`struct ${struct} {`, ...body.map((line) => line && `  ${line}`), '}']];
      }),
    ]);
    const lacked = new Set(
      blocks.flatMap(({ definitions }) => definitions.flatMap(({ lacks = [] }) => lacks)),
    );
    for (const { span, text, reason, holds } of omissions) {
      const predicate = holds
        ? `{holds|hold} in every row, but the shares may differ, since ${reason}`
        : `{is|are} left out, since ${reason}; the shares may differ`;
      this.notes.addCommented({ span, subject: quote(text.replaceAll('`', '')), predicate });
    }
    const headingOf = ({ holds, reason }: Omission): string =>
      `${holds ? 'The shares may differ' : 'Left out'}, since ${reason}:`;
    const listed = omissions.filter(
      (one) => lacked.has(one) || /\b(?:dist|randcase)\b|^`/.test(one.text),
    );
    const left = [...new Set(listed.map(headingOf))].flatMap((heading) => [
      ...sentenceLines(heading),
      ...new Set(
        listed.flatMap((one) =>
          headingOf(one) === heading ? commentLine(`  ${shorten(one.text, LONGEST_LISTED)};`) : [],
        ),
      ),
    ]);
    return lines.length > 0 && left.length > 0 ? [...lines, '', ...left] : [...lines, ...left];
  }

  private definitionLines(definition: Definition): string[] {
    const {
      name,
      choices = [],
      list,
      rule = [],
      label,
      spans = [],
      remarks = [],
      lacks = [],
    } = definition;
    const { open, entries, explanations = [], lesson } = list;
    // A comment after the last entry is about the whole, where both end on one line.
    const above = spans.flatMap((span) => this.comments.above(span));
    const beside = [
      ...spans.flatMap((span) => this.comments.beside(span)),
      ...(label ? [label] : []),
    ];
    // A chain of conditions is as deep as it is long, so a long one comes in parentheses.
    const conditions =
      rule.length > 1 && rule.length <= 64
        ? rule.map((one) => bound(one, BINDING.compare))
        : rule.length > 0
          ? [all(rule).text]
          : [];
    const lines =
      open && choices.length + rule.length === 0
        ? listLines([`${name} = ${open}`, '};'], entries, this.comments)
        : choiceLines(name, [...choices, onOneLine(list)], conditions);
    const taught = this.hasTaught ? [] : (lesson ?? []);
    this.hasTaught ||= lesson !== undefined;
    const head = [
      ...above.map(commentLine),
      ...[...taught, ...explanations].flatMap(sentenceLines),
      ...[...new Set(remarks.map((remark) => this.remarkLines(remark).join('\n')))].flatMap((one) =>
        one.split('\n'),
      ),
    ];
    if (lacks.length === 0) {
      const fitsBeside = !label || lines[0].length + label.length < LONGEST_QUESTION;
      return [
        ...head,
        ...(fitsBeside ? commented(lines, [], beside) : commented(lines, beside, [])),
      ];
    }
    const [first] = lacks;
    const others = new Set(lacks.map(({ text }) => text)).size - 1;
    const mark = `Incomplete: ${first.holds ? 'the shares may differ under' : 'lacks'} ${shorten(first.text, LONGEST_QUOTED)}${others > 0 ? `, and ${others} more` : ''}`;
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
    const key = standInsIn(claim.snippets).at(0) ?? text;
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
