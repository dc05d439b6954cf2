import { Allowance } from '../model/allowance.js';
import { variableNamed, type Build } from '../model/build.js';
import { Fork } from '../model/fork.js';
import { memberNames } from '../model/memberNames.js';
import { costOf, rowOf, Rows } from '../model/rows.js';
import type { VariableState } from '../model/variableState.js';
import type { MemberSymbol } from '../program/symbols.js';
import { sum, type Supports } from '../analysis/onDemand.js';
import { walk } from '../model/walk.js';
import { DRAW_VISITS, take } from './check/stats/referenceRuns.js';
import { membership } from './check/values/membership.js';
import type { Loggable, Vocabulary } from './read/inputs.js';

const OWN_DRAWS = 256;
const MOST_VISITS = 2 ** 22;

function lazy<T>(make: () => T): () => T {
  let value: T | undefined;
  return () => (value ??= make());
}

function membersOf({ program }: Build): MemberSymbol[] {
  return [...program.symbols.values()].filter((symbol) => symbol.kind === 'member');
}

/** The greatest share of these draws that equal those at some distance before them. */
function agreement(draws: Uint32Array, skipped: number | undefined): number {
  const places = [...draws.keys()].filter((i) => i >= draws.length / 4 && draws[i] !== skipped);
  let most = 0;
  for (let lag = 1; lag <= draws.length / 4; lag++)
    most = Math.max(most, places.filter((i) => draws[i] === draws[i - lag]).length);
  return most / (places.length || 1);
}

/** The members that a variable is made of. */
export function ownMembers(build: Build, { stream }: VariableState): MemberSymbol[] {
  const names = memberNames(stream);
  if (names.size === 0) return [];
  return membersOf(build).filter(({ value, declaration }) =>
    names.get(value)?.split('/').includes(declaration.name),
  );
}

/** What the reader needs to know of a program. Only the variables that a log names are worked out. */
export function vocabularyOf(supports: Supports): Vocabulary {
  const { build } = supports;
  const loggables = build.program.variables.map((symbol): Loggable => {
    const variable = variableNamed(build, symbol.name);
    const has = lazy(() => membership(supports.ofVariable(symbol)));
    const ownDraws = lazy(() => {
      const row = rowOf(build, [variable]);
      const rows = new Rows(row, new Fork(undefined, new Allowance(DRAW_VISITS)));
      const count = Math.min(OWN_DRAWS, Math.ceil(MOST_VISITS / costOf(row)));
      return take({ rows, column: rows.column(variable) }, 0, count) ?? new Uint32Array(0);
    });
    const coincidences = lazy(() => {
      const used = [...walk(rowOf(build, [variable]), 'all')];
      if (!used.some(({ stream }) => stream.traits.random) || ownDraws().length < 2) return [1, 1];
      const values = sum(supports.ofVariable(symbol).runs.map(({ count }) => count));
      return [undefined, 0].map((skipped) => Math.max(1 / values, agreement(ownDraws(), skipped)));
    });
    return {
      index: symbol.index,
      name: symbol.name,
      struct: symbol.struct?.name,
      varies: variable.stream.traits.varies || variable.stream.traits.frozen,
      frozen: variable.stream.traits.frozen,
      canGive: (value) => has()(value),
      enums: lazy(() => new Set(ownMembers(build, variable).map(({ owner }) => owner.name))),
      ownDraws,
      coincidence: (isNotZero) => coincidences()[isNotZero ? 1 : 0],
    };
  });
  const members = membersOf(build).map(({ owner, declaration, value }) => ({
    enum: owner.name,
    name: declaration.name,
    value,
  }));
  return { loggables, members };
}
