import type { Tree } from '@lezer/common';
import { textOf, type Span } from '../syntax/source.js';
import { parser } from './systemverilog.grammar';

/** A node of the grammar, with no comments among its children. */
export interface Node extends Span {
  readonly type: string;
  readonly children: readonly Node[];
}

/** Past this, brackets hold nothing that is read, and an expression is not one of ours. */
const MOST_DEPTH = 100;

const STRICT = {
  Constraint: parser.configure({ top: 'Constraint', strict: true }),
  Declaration: parser.configure({ top: 'Declaration', strict: true }),
  Untyped: parser.configure({ top: 'Untyped', strict: true }),
  Value: parser.configure({ top: 'Value', strict: true }),
};

/** The words, marks and brackets of any text, and its comments. */
export function parseFile(span: Span): { pieces: readonly Node[]; comments: Span[] } {
  const { root, comments } = read(parser.parse(textOf(span)), span);
  return { pieces: root.children, comments };
}

/** Undefined where the text is anything else. */
export function parseAs(top: keyof typeof STRICT, span: Span): Node | undefined {
  try {
    const { root, tooDeep } = read(STRICT[top].parse(textOf(span)), span);
    return tooDeep ? undefined : root;
  } catch (cause) {
    if (cause instanceof SyntaxError) return undefined;
    throw cause;
  }
}

/** The offset at which text that is no `Constraint` stops being one. */
export function faultIn(span: Span): number {
  const run = STRICT.Constraint.startParse(textOf(span));
  try {
    while (!run.advance());
  } catch (cause) {
    if (!(cause instanceof SyntaxError)) throw cause;
  }
  return span.from + run.parsedPos;
}

export function childrenOf(node: Node, type: string): Node[] {
  return node.children.filter((child) => child.type === type);
}

export function childOf(node: Node, type: string): Node | undefined {
  return node.children.find((child) => child.type === type);
}

export function withoutGroups(node: Node): Node {
  return node.type === 'Group' ? withoutGroups(node.children[0]) : node;
}

function read(tree: Tree, span: Span): { root: Node; comments: Span[]; tooDeep: boolean } {
  const { source } = span;
  const comments: Span[] = [];
  const open: Node[][] = [[]];
  let tooDeep = false;
  tree.iterate({
    enter: ({ name: type, from, to }) => {
      const children: Node[] = [];
      const node = { type, source, from: span.from + from, to: span.from + to, children };
      if (type === 'Comment') comments.push(node);
      else if (from < to || open.length === 1) open[open.length - 1].push(node);
      open.push(children);
      if (open.length <= MOST_DEPTH) return true;
      tooDeep = true;
      open.pop();
      return false;
    },
    leave: () => void open.pop(),
  });
  return { root: open[0][0], comments, tooDeep };
}
