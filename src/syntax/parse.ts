import type { Tree } from '@lezer/common';
import type { Item } from './ast.js';
import { AstReader } from './astReader.js';
import { RvsError } from './diagnostic.js';
import { ParseWatcher } from './parseWatcher.js';
import { parser } from './rvs.grammar';
import type { Source } from './source.js';
import { syntaxError } from './syntaxError.js';

/** The items of one file. Throws RvsError. */
export function parse(source: Source): Item[] {
  return new AstReader(source, parseTree(source)).items();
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
