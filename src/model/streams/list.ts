import type { Tickets } from '../../random/tickets.js';
import type { Entry, ListExpression } from '../../syntax/ast.js';
import type { Traits } from '../traits.js';
import { BaseStream, type CopyContext } from './baseStream.js';
import type { Stream } from './stream.js';

/** An entry as written, which may have expanded to any number of entries. */
export interface WrittenEntry {
  readonly node: Entry;
  readonly weight: number;
  /** The first of the entries that it became, and how many they are. */
  readonly start: number;
  readonly count: number;
  /** What `Expand` drew them from. */
  readonly expanded: Stream | undefined;
}

/** All of a list that never changes. Copies share it. */
export interface ListShape {
  readonly node: ListExpression;
  readonly written: readonly WrittenEntry[];
  readonly tickets: Tickets;
  /** The entries' values, where all are constants. */
  readonly constants: Int32Array | undefined;
  readonly traits: Traits;
}

/** Sees every draw of a list. */
export interface ListWatcher {
  drew(value: number, entry: number, entryDone: boolean, listDone: boolean): void;
}

export abstract class List extends BaseStream {
  done = false;
  readonly traits: Traits;
  watcher: ListWatcher | undefined;

  constructor(
    readonly shape: ListShape,
    readonly entries: readonly Stream[],
    /** The entry that the next draw comes from; −1 where it starts with a pick. */
    public current: number,
  ) {
    super();
    this.traits = shape.traits;
  }

  override children(): readonly Stream[] {
    return this.entries;
  }

  override liveChildren(): readonly Stream[] {
    const { weights } = this.shape.tickets;
    return weights.includes(0) ? this.entries.filter((_, i) => weights[i] > 0) : this.entries;
  }

  override position(): number[] {
    return [this.current];
  }

  protected copyEntries(context: CopyContext): readonly Stream[] {
    return this.shape.constants ? this.entries : this.entries.map((entry) => entry.copy(context));
  }

  protected printWeighted(): string {
    const { weights } = this.shape.tickets;
    return `{${this.entries.map((entry, i) => `${weights[i]}: ${entry.toString()}, `).join('')}}`;
  }
}
