import { ByteMemo } from './bytes.js';
import type { Member, Subject } from './subject.js';

const TRUTH = new Map([
  ['false', 0],
  ['true', 1],
]);

/** Finds members by the names that test benches print: `READ`, `Op::Read`, `OP_READ`, `pkg::Read`. */
export class Members {
  private readonly byName = new Map<string, Member[]>();
  private readonly any = new ByteMemo((text) => this.valueOf(text, undefined) !== undefined);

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

  /** The value that a word has in a column of this variable. */
  valueOf(written: string, subject: Subject | undefined): number | undefined {
    const text = written.normalize('NFKC').replace(/\.$/, '');
    if (!/^[A-Za-z_][\w:. -]*$/.test(text)) return undefined;
    const [name, owner = ''] = text.split(/::|\./).reverse();
    const all = this.byName.get(plain(name)) ?? [];
    const named = all.filter((member) => plain(member.enum) === plain(owner));
    const own = all.filter((member) => subject?.enums().has(member.enum));
    // `ADD`, `C` and `X` are more likely digits than members of an enum that the variable never uses.
    const others = subject && /^[a-fxz]+$/i.test(text) ? [] : all;
    const found = [named, own, others].find((members) => members.length > 0);
    if (!found) return TRUTH.get(plain(name));
    const exact = found.filter((member) => member.name === name);
    const [{ value }, ...rest] = exact.length > 0 ? exact : found;
    return !subject || rest.every((member) => member.value === value) ? value : undefined;
  }
}

function plain(name: string): string {
  return name.replace(/[_ -]/g, '').toLowerCase();
}
