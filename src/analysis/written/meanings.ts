import crc32 from 'crc-32';
import type { Build } from '../../model/build.js';
import { rowOf } from '../../model/rows.js';
import type { VariableState } from '../../model/variableState.js';
import { walk } from '../../model/walk.js';
import type { NamedSymbol, StructSymbol } from '../../program/symbols.js';
import { textOf, withoutComments, type Span } from '../../syntax/source.js';
import { NAME } from './fingerprint.js';

type Turns = ReadonlyMap<VariableState, string>;

/** Checksums by name, with which two programs are compared. */
export interface Meanings {
  /** Of how each variable draws. */
  readonly draws: ReadonlyMap<string, number>;
  /** Of the own text of each variable, enum and struct, without comments and layout. */
  readonly texts: ReadonlyMap<string, number>;
}

export function meanings(build: Build): Meanings {
  const symbols = [...build.program.symbols.values()].filter(({ kind }) => kind !== 'member');
  const texts = new Map(symbols.map((symbol) => [symbol.name, crc32.str(ownText(symbol))]));
  return { draws: drawSums(build), texts };
}

/** A struct's fields have texts of their own, so only its rules count. */
function ownText(symbol: NamedSymbol): string {
  const bare = (span: Span): string => withoutComments(textOf(span)).replace(/\s/g, '');
  switch (symbol.kind) {
    case 'variable':
      return bare(symbol.definition.expression);
    case 'struct':
      return symbol.rules.map(({ condition }) => bare(condition)).join();
    case 'enum':
      return symbol.members.map(ownText).join();
    case 'member':
      return `${symbol.name} ${symbol.value}`;
  }
}

/**
 * For each variable, a checksum of what was built for it and for all that it reads, and of its place
 * in its row. Comments, layout, the base of a number and an order that changes no draw make no difference.
 */
function drawSums(build: Build): Map<string, number> {
  const sums = new Map<string, number>();
  const byRow = new Map<StructSymbol | VariableState, Turns>();
  const prints = new Map(Array.from(build.variables.values(), (each) => [each, printOf(each)]));
  // A variable's build finishes after those of all that it names, but for a memory or a record's fields.
  for (const [variable, printed] of prints) {
    const { name, stream } = variable;
    const read =
      stream.traits.remembers || stream.kind === 'field'
        ? Array.from(walk([variable], 'all'), (other) => prints.get(other))
        : (printed.match(NAME) ?? []).flatMap((other) => sums.get(other) ?? []);
    const key = variable.symbol.struct ?? variable;
    const turns = byRow.get(key) ?? turnsIn(rowOf(build, [variable]));
    byRow.set(key, turns);
    sums.set(name, crc32.str(`${build.dialect} ${printed} ${read.join()} ${turns.get(variable)}`));
  }
  return sums;
}

function printOf({ stream }: VariableState): string {
  return stream.kind === 'field' ? stream.children().join(' where ') : stream.toString();
}

/** For each member of a row: which other member last drew each variable that it uses, and in which row. */
function turnsIn(row: readonly VariableState[]): Turns {
  const uses = row.map((member) => {
    const read: VariableState[] = [];
    const drawn = walk([member], 'live', (stream) => {
      if (stream.kind === 'prev') read.push(stream.variable);
    });
    return { member, read, drawn: [...drawn].filter(({ stream }) => stream.traits.varies) };
  });
  const drawers = new Map<VariableState, { member: VariableState; lap: number }>();
  const turns = new Map<VariableState, string>();
  // The first lap stands for the row before.
  for (const lap of [0, 1]) {
    for (const { member, read, drawn } of uses) {
      const last = [...drawn, ...read].flatMap((used) => drawers.get(used) ?? []);
      const others = last.filter((drawer) => drawer.member !== member);
      turns.set(member, others.map((drawer) => `${drawer.member.name} ${drawer.lap}`).join());
      for (const used of drawn) drawers.set(used, { member, lap });
    }
  }
  return turns;
}
