import type { Tree } from '@lezer/common';
import type { Item } from './ast.js';
import { AstReader } from './astReader.js';
import { RvsError } from './diagnostic.js';
import { checkLimit, LIMITS } from './limits.js';
import { ParseWatcher } from './parseWatcher.js';
import { parser } from './rvs.grammar';
import { withoutComments, type Source } from './source.js';
import { syntaxError } from './syntaxError.js';

/** The items of one file. Throws RvsError. */
export function parse(source: Source): Item[] {
  checkSize(source);
  return new AstReader(source, parseTree(source)).items();
}

/** Each comma or operator brings an operand. Counting them is quick, and parsing millions is not. */
function checkSize(source: Source): void {
  if (source.text.length <= 2 * LIMITS.nodes) return;
  const operands = withoutComments(source.text).replace(/[^-+*/%&|^,]+/g, '').length;
  checkLimit('nodes', operands, { source, from: 0, to: 1 });
}

function parseTree(source: Source): Tree {
  const watcher = new ParseWatcher(source);
  const run = parser
    .configure({ strict: true, contextTracker: watcher.tracker })
    .startParse(source.text);
  try {
    for (;;) {
      const tree = run.advance();
      if (tree) return tree;
    }
  } catch (cause) {
    if (cause instanceof SyntaxError) throw new RvsError([syntaxError(watcher, run.parsedPos)]);
    throw cause;
  }
}
