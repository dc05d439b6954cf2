import { CRATE_NAME } from '../../model/notInCrate.js';
import type { Program } from '../../program/program.js';
import type { EnumSymbol, NamedSymbol } from '../../program/symbols.js';

/** The name of each symbol in the crate's text. */
export class Names {
  /** Enums and members whose own word changes, each with that word. */
  readonly changed = new Map<NamedSymbol, string>();
  private readonly taken: Set<string>;

  constructor({ symbols }: Program) {
    // A variable `Op::x` rules out `Op`, so that no new member's name can meet a variable's.
    this.taken = new Set([...symbols.keys()].flatMap((name) => [name, name.split('::')[0]]));
    for (const symbol of symbols.values()) if (symbol.kind === 'enum') this.renameEnum(symbol);
  }

  /** In full: `Op::Load`, `Burst::first`. */
  of(symbol: NamedSymbol): string {
    if (symbol.kind === 'member') return `${this.of(symbol.owner)}::${this.word(symbol)}`;
    return this.changed.get(symbol) ?? symbol.name;
  }

  /** As it is declared: `Load`. */
  word(symbol: Extract<NamedSymbol, { kind: 'enum' | 'member' }>): string {
    return this.changed.get(symbol) ?? symbol.declaration.name;
  }

  /** `wanted`, or the same with a number, so that nothing else has that name. */
  free(wanted: string, prefix = ''): string {
    let name = wanted;
    for (let n = 2; this.taken.has(prefix + name); n++) name = wanted + n;
    this.taken.add(prefix + name);
    return name;
  }

  private renameEnum(symbol: EnumSymbol): void {
    if (!CRATE_NAME.test(symbol.name)) this.changed.set(symbol, this.free(camelCase(symbol.name)));
    const prefix = `${this.of(symbol)}::`;
    for (const { declaration } of symbol.members) this.taken.add(prefix + declaration.name);
    for (const member of symbol.members) {
      const { name } = member.declaration;
      if (!CRATE_NAME.test(name)) this.changed.set(member, this.free(camelCase(name), prefix));
    }
  }
}

/** `READ_OP` and `read_op` give `ReadOp`. */
function camelCase(name: string): string {
  const words = name.match(/[A-Za-z0-9]+/g) ?? [];
  const joined = words
    .map((word) => (/[a-z]/.test(word) ? word : word.toLowerCase()))
    .map((word) => word[0].toUpperCase() + word.slice(1))
    .join('');
  return CRATE_NAME.test(joined) ? joined : `N${joined}`;
}
