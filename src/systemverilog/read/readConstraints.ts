import type { Macros } from './macros.js';
import { codeOf, parseAs, type Node } from './parse.js';
import type { Constraint, ConstraintBlock, Guard, Scope } from './scope.js';
import { endsSetAt, isBlockAt, macroEnd, spanOf, splitAt, tokenOf } from './statements.js';

type Around = Pick<Constraint, 'soft' | 'guards' | 'indexes'>;

/** What stands under more conditions and loops than this is not read. */
const MOST_NESTED = 64;

/** Takes `if`, `->`, `foreach` and blocks apart, so that each constraint stands by itself. */
export function readConstraints(
  pieces: readonly Node[],
  scope: Scope,
  macros: Macros,
): ConstraintBlock {
  const block: ConstraintBlock = { scope, constraints: [], orders: [], disabled: [] };

  function readAll(all: readonly Node[], around: Around): void {
    for (let at = 0; at < all.length;) at = readOne(all, at, around);
  }

  /** Gives the index after the constraint that starts at `at`. */
  function readOne(all: readonly Node[], at: number, around: Around): number {
    const word = tokenOf(all[at]);
    if (at >= all.length || word === ';') return at + 1;
    if (around.guards.length + around.indexes.length > MOST_NESTED) {
      block.constraints.push({ ...around, span: spanOf(all.slice(at)), node: undefined });
      return all.length;
    }
    const under = (guard: Guard): Around => ({ ...around, guards: [...around.guards, guard] });
    const head = all[at + 1]?.type === 'Parens' ? all[at + 1] : undefined;
    if (word === 'if' && head) {
      const guard = guardOf(head.children.length > 0 ? head.children : [head]);
      let end = readOne(all, at + 2, under(guard));
      if (tokenOf(all[end]) === ';' && tokenOf(all[end + 1]) === 'else') end++;
      if (tokenOf(all[end]) !== 'else') return end;
      return readOne(all, end + 1, under({ ...guard, holds: false }));
    }
    if (word === 'foreach' && head) {
      const first = head.children.findLastIndex(({ type }) => type !== 'Brackets') + 1;
      const own = head.children.slice(first).flatMap((list) => codeOf(list).match(/[\w$]+/g) ?? []);
      return readOne(all, at + 2, { ...around, indexes: [...around.indexes, ...own] });
    }
    if (word === 'soft' && !around.soft) return readOne(all, at + 1, { ...around, soft: true });
    if (isBlockAt(all, at)) {
      readAll(all[at].children, around);
      return at + 1;
    }
    const afterMacro = macroEnd(all, at);
    const expanded = afterMacro && macros.expand(all.slice(at, afterMacro));
    if (expanded) readAll(expanded, around);
    if (expanded) return afterMacro;

    const end = afterMacro ?? expressionEnd(all, at);
    const own = all.slice(at, end);
    if (tokenOf(all[end]) === '->') return readOne(all, end + 1, under(guardOf(own)));
    const paths = (list: readonly Node[] = []): string[] =>
      splitAt(',', list).flatMap((path) => (path.length > 0 ? codeOf(spanOf(path)) : []));
    if (word === 'solve') {
      const [firsts, thens = []] = splitAt('before', own.slice(1)).map(paths);
      for (const first of firsts) for (const then of thens) block.orders.push({ first, then });
    } else if (word === 'disable') {
      const after = block.constraints.length;
      for (const path of paths(own.slice(2)))
        block.disabled.push({ path, after, guards: around.guards });
    } else {
      const span = spanOf(own);
      const node = afterMacro ? undefined : parseAs('Expression', span);
      block.constraints.push({ ...around, span, node });
    }
    return tokenOf(all[end]) === ';' ? end + 1 : end;
  }

  readAll(pieces, { soft: false, guards: [], indexes: [] });
  return block;
}

function guardOf(pieces: readonly Node[]): Guard {
  const span = spanOf(pieces);
  return { span, node: parseAs('Expression', span), holds: true };
}

function expressionEnd(pieces: readonly Node[], start: number): number {
  let end = start + 1;
  while (end < pieces.length && !/^(?:;|->|else)$/.test(tokenOf(pieces[end]))) {
    if (endsSetAt(pieces, end - 1)) break;
    end++;
  }
  return end;
}
