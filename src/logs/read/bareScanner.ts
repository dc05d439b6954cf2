import { byteClass, LETTER, NEWLINE, QUOTE } from './bytes.js';
import { afterHash } from './cells.js';
import type { Column } from './column.js';
import { Form } from './literal.js';
import type { Members } from './members.js';
import { LineScanner } from './scanner.js';
import type { Tokens } from './tokens.js';

const SLASH = 0x2f;
const STAR = 0x2a;
const AT = 0x40;
const GAP = byteClass(/[ \t,;|"]/);
const ENDS_VALUE = byteClass(/[ \t,;|"/\n]/);
const ENDS_QUOTE = byteClass(/["\n]/);

/** Values with no names: one bare column, a `$readmemh` file, or a table without a header. */
export class BareScanner extends LineScanner {
  readonly layout = 'bare';
  /** Whether it has met a comment or an address, as a `$readmemh` file may have. */
  isMemory = false;
  private turn = 0;
  private inComment = false;

  constructor(
    /** They take turns. */
    private readonly wanted: readonly Pick<Column, 'id'>[],
    private readonly members: Members,
    private readonly hashed: boolean,
    line: number,
  ) {
    super(line);
  }

  /** A line with anything but values on it is a message. */
  protected scanLine(tokens: Tokens, start: number): number {
    const { bytes } = tokens;
    const { wanted } = this;
    const before = tokens.count;
    let { turn } = this;
    let at = this.hashed ? afterHash(bytes, start) : start;
    for (let byte = bytes[at]; byte !== NEWLINE; byte = bytes[at]) {
      if (this.inComment) {
        this.inComment = byte !== STAR || bytes[at + 1] !== SLASH;
        at += this.inComment ? 1 : 2;
      } else if (GAP[byte]) {
        at++;
      } else if (byte === SLASH && (bytes[at + 1] === SLASH || bytes[at + 1] === STAR)) {
        this.isMemory = true;
        this.inComment = bytes[at + 1] === STAR;
        at = this.inComment ? at + 2 : bytes.indexOf(NEWLINE, at);
      } else {
        const from = at++;
        const ends = from > start && bytes[from - 1] === QUOTE ? ENDS_QUOTE : ENDS_VALUE;
        while (!ends[bytes[at]]) at++;
        if (LETTER[byte]) at = this.members.endOfName(bytes, from, at);
        if (byte === AT) {
          this.isMemory = true;
          continue;
        }
        const { id } = wanted[turn];
        const form = tokens.add(wanted[turn], from, at, this.line);
        if (form === Form.Other && id >= 0 && !this.members.has(bytes, from, at)) {
          tokens.count = before;
          return bytes.indexOf(NEWLINE, at);
        }
        if (++turn === wanted.length) turn = 0;
      }
    }
    this.turn = turn;
    tokens.endRecord(before, start, at);
    return at;
  }
}
