import { ByteMemo } from './bytes.js';
import type { Members } from './members.js';
import type { Base, Loggable } from './inputs.js';

/** What stands before or behind the digits in all of a column's values, as in `x5` and `31B`. */
export interface Affix {
  readonly before: Uint8Array;
  readonly after: Uint8Array;
  /** The base that it stands for, if any. */
  readonly base: Base | undefined;
}

/** Values of one kind that were left out. */
export interface LeftOut {
  count: number;
  /** Of the first. */
  readonly line: number;
  readonly text: string;
}

/** The values that a log gives under one name, and what has been decided about them. */
export class Column {
  loggable: Loggable;
  /** Whether `variable` is decided, which needs some values. */
  settled = false;
  /** It is a message that only mentions a variable, or a setting. */
  ignored = false;
  /** Another owner on its line has the same variable. */
  isSecond = false;
  /** Its values have 64 bits, of which the variable is this half. */
  half: 'high' | 'low' | undefined;
  affix: Affix | undefined;
  /** How the bench may have printed it wrongly, as a sentence. */
  misprint: string | undefined;
  /** The usual base of numbers without a prefix. Open for as long as all readings agree. */
  base: Base | undefined;
  baseIsChosen = false;
  /** Each strand's own, by its id. */
  readonly bases: (Base | undefined)[] = [];
  /** Another base that would fit as well. */
  rival: Base | undefined;
  /** Whether `2.000` is two thousand, and `1,124` one number. */
  thousands: boolean | undefined;
  values = 0;
  /** How many values had each `Form`, and how many were members' names. */
  readonly forms = new Float64Array(10);
  named = 0;
  /** Whether the first of those names had a capital. */
  hasCapitals: boolean | undefined;
  /** Whether a value was negative. */
  signed = false;
  readonly leftOut: Partial<Record<'unknown' | 'unreadable' | 'empty' | 'wide', LeftOut>> = {};
  /** A table's cells that are blank in a row that is otherwise full. They are not taken for draws. */
  blanks: Omit<LeftOut, 'text'> | undefined;
  /** Names that are no member's. */
  readonly words = new Map<string, LeftOut>();
  /** The value of a member's name. */
  readonly members: ByteMemo<number | undefined>;

  constructor(
    readonly id: number,
    /** Absent where the log names nothing. */
    readonly label: string | undefined,
    /** The variables that it may be, the likeliest first. */
    readonly candidates: readonly Loggable[],
    readonly prose: boolean,
    members: Members,
  ) {
    this.loggable = candidates[0];
    this.members = new ByteMemo((text) => members.valueOf(text, this.loggable));
  }
}
