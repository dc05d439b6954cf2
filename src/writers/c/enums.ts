import type { Program } from '../../program/program.js';
import type { EnumSymbol } from '../../program/symbols.js';

/** SystemVerilog's keywords that have an underscore, as every name made here has. */
const KEYWORDS = `accept_on always_comb always_ff always_latch first_match ignore_bins illegal_bins
  join_any join_none pulsestyle_ondetect pulsestyle_onevent reject_on s_always s_eventually
  s_nexttime s_until s_until_with sync_accept_on sync_reject_on until_with wait_order`.split(/\s+/);

/** A tool may refuse a name past 1,024 characters. */
const LONGEST_NAME = 1000;

/**
 * The program's enums in SystemVerilog. All members of a package share one scope, so `Op::Read` is
 * `Op_Read`, of the type `Op_e`. A name that is `taken`, or a keyword, gets a number: `Op_Read_2`.
 */
export function enumDeclarations({ symbols }: Program, taken: readonly string[]): string[] {
  const uses = new Map([...KEYWORDS, ...taken].map((name) => [name, 1]));

  function freeName(wanted: string): string {
    const base = wanted.replaceAll('::', '_').slice(0, LONGEST_NAME);
    let number = uses.get(base) ?? 0;
    let name = base;
    while (uses.has(name)) name = `${base}_${++number}`;
    uses.set(name, 1).set(base, Math.max(number, 1));
    return name;
  }

  function declare({ name, members }: EnumSymbol): string {
    const firstWith = new Map<number, string>();
    const aliases: string[] = [];
    const names = members.map((member) => freeName(member.name));
    const type = freeName(`${name}_e`);
    members.forEach(({ value }, i) => {
      // An enum there cannot hold a value twice.
      const first = firstWith.get(value);
      if (first) aliases.push(`  localparam ${type} ${names[i]} = ${first};\n`);
      else firstWith.set(value, names[i]);
    });
    const rows = Array.from(firstWith, ([value, member]) => `    ${member} = 32'd${value}`);
    return `  typedef enum int unsigned {\n${rows.join(',\n')}\n  } ${type};\n${aliases.join('')}`;
  }

  // Nor can it be empty.
  return [...symbols.values()].flatMap((symbol) =>
    symbol.kind === 'enum' && symbol.members.length > 0 ? declare(symbol) : [],
  );
}
