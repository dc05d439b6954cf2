import type { SyntaxNode, Tree } from '@lezer/common';
import type { Item } from './ast.js';
import { AstReader } from './astReader.js';
import { fail, RvsError } from './diagnostic.js';
import { checkLimit, LIMITS } from './limits.js';
import { ParseWatcher } from './parseWatcher.js';
import { questionError } from './questionError.js';
import { questionLines, type QuestionLine } from './questionLines.js';
import { parser } from './rvs.grammar';
import { formatCount, withoutComments, type Source } from './source.js';
import { syntaxError } from './syntaxError.js';

export const LONGEST_QUESTION = 10_000;

/** The items of one file, and where its questions stand. Throws RvsError. */
export function parseFile(source: Source): { items: Item[]; questions: QuestionLine[] } {
  checkSize(source);
  const tree = parseTree(source, 'Program');
  return { items: new AstReader(source, tree).items(), questions: questionLines(source, tree) };
}

/** The items of one file. Throws RvsError. */
export function parse(source: Source): Item[] {
  return parseFile(source).items;
}

/** The tree of a source that is one question, without its `//?`. Throws RvsError. */
export function parseQuestion(source: Source): SyntaxNode {
  const whole = { source, from: 0, to: source.text.length };
  if (whole.to > LONGEST_QUESTION) {
    fail(
      'limit',
      whole,
      `this question is longer than ${formatCount(LONGEST_QUESTION)} characters`,
    );
  }
  const tree = parseTree(source, 'Question');
  // Even a strict parse leaves error nodes where Lezer gives up on a long chain.
  tree.iterate({
    enter: ({ type }) => {
      if (type.isError) fail('limit', whole, 'this question has too many operators in a row');
    },
  });
  return tree.topNode;
}

/** Each comma or operator brings an operand. Counting them is quick, and parsing millions is not. */
function checkSize(source: Source): void {
  if (source.text.length <= 2 * LIMITS.nodes) return;
  // Unbounded, one match of millions of characters can overflow the stack of V8's regular expressions.
  const operands = withoutComments(source.text).replace(/[^-+*/%&|^,]{1,4096}/g, '').length;
  checkLimit('nodes', operands, { source, from: 0, to: 1 });
}

const EXPLAIN = { Program: syntaxError, Question: questionError };

function parseTree(source: Source, top: keyof typeof EXPLAIN): Tree {
  const watcher = new ParseWatcher(source);
  const run = parser
    .configure({ top, strict: true, contextTracker: watcher.tracker })
    .startParse(source.text);
  try {
    for (;;) {
      const tree = run.advance();
      if (tree) return tree;
    }
  } catch (cause) {
    if (cause instanceof SyntaxError) throw new RvsError([EXPLAIN[top](watcher, run.parsedPos)]);
    throw cause;
  }
}
