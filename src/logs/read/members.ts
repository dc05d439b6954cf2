import { byteClass, ByteMemo, EQUALS, IN_WORD } from './bytes.js';
import type { Member, Loggable } from './inputs.js';

const TRUTH = new Map([
  ['false', 0],
  ['true', 1],
]);

const BETWEEN_WORDS = byteClass(/[ '-]/);
const MOST_WORDS = 8;

/** Finds members by the names that test benches print: `READ`, `Op::Read`, `OP_READ`, `Rusty Sword`. */
export class Members {
  private readonly byName = new Map<string, Member[]>();
  private readonly any = new ByteMemo((text) => this.valueOf(text, undefined) !== undefined);
  /** Whether some member's name begins with these words and goes on. */
  private readonly goesOn = new ByteMemo((text) => {
    const start = plain(text);
    for (const name of this.byName.keys())
      if (name !== start && name.startsWith(start)) return true;
    return false;
  });

  constructor(members: readonly Member[]) {
    for (const member of members) {
      for (const name of [member.name, member.enum + member.name]) {
        const alike = this.byName.get(plain(name));
        if (alike) alike.push(member);
        else this.byName.set(plain(name), [member]);
      }
    }
  }

  has(bytes: Uint8Array, from: number, to: number): boolean {
    return this.any.get(bytes, from, to);
  }

  /** Whether it is no member's name, but only the start of one. */
  isBegun(bytes: Uint8Array, from: number, to: number): boolean {
    return !this.has(bytes, from, to) && this.goesOn.get(bytes, from, to);
  }

  /** The end of the longest member's name that the word from `from` to `to` begins, or else `to`. */
  endOfName(bytes: Uint8Array, from: number, to: number): number {
    let end = to;
    for (let at = to, words = 1; words < MOST_WORDS; words++) {
      if (!BETWEEN_WORDS[bytes[at]] || !IN_WORD[bytes[at + 1]]) break;
      if (!this.goesOn.get(bytes, from, at)) break;
      for (at++; IN_WORD[bytes[at]];) at++;
      // In `op=READ len=4`, `len` is no part of a member `ReadLen`.
      if (bytes[at] !== EQUALS && this.has(bytes, from, at)) end = at;
    }
    return end;
  }

  /** The value that a word has in a column of this variable. */
  valueOf(written: string, loggable: Loggable | undefined): number | undefined {
    const text = written.normalize('NFKC').replace(/\.$/, '');
    const wrapped = /^([\w:.]+)\((.{1,80})\)$/.exec(text);
    if (wrapped) {
      const inner = wrapped[2].replace(/^['"]|['"]$/g, '');
      return this.valueOf(wrapped[1], loggable) ?? this.valueOf(inner, loggable);
    }
    if (!/^[A-Za-z_][\w:. '-]*$/.test(text)) return undefined;
    const [name, owner = ''] = text.split(/::|\./).reverse();
    const all = this.byName.get(plain(name)) ?? [];
    const named = all.filter((member) => plain(member.enum) === plain(owner));
    const own = all.filter((member) => loggable?.enums().has(member.enum));
    // `ADD`, `C` and `X` are more likely digits than members of an enum that the variable never uses.
    const others = loggable && /^[a-fxz]+$/i.test(text) ? [] : all;
    const found = [named, own, others].find((members) => members.length > 0);
    if (!found) return TRUTH.get(plain(name));
    const exact = found.filter((member) => member.name === name);
    const [{ value }, ...rest] = exact.length > 0 ? exact : found;
    return !loggable || rest.every((member) => member.value === value) ? value : undefined;
  }
}

function plain(name: string): string {
  return name.replace(/[_ '-]/g, '').toLowerCase();
}
