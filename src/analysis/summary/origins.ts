import { BLOCK_SIZE } from '../../model/block.js';
import type { List, ListWatcher } from '../../model/streams/list.js';
import { lastOf } from '../shares/run.js';
import type { Side } from '../written/listBehind.js';
import { splitAtWrap } from '../written/spans.js';
import type { EntryRow } from './entryRows.js';

/** For each draw of a block: the row of the entry that gave it, or −1, and 1 if it began a pick. */
export interface Origins {
  readonly rows: Int32Array;
  readonly picked: Uint8Array;
}

/** Notes the origin of each of a list's draws, and passes the draw on to the watcher before it. */
export class EntryWatcher implements ListWatcher, Origins {
  readonly rows = new Int32Array(BLOCK_SIZE + 1);
  readonly picked = new Uint8Array(BLOCK_SIZE + 1);
  /** Where the next draw is noted. */
  at = 0;
  private readonly rowOfEntry: Int32Array;
  private readonly next: ListWatcher | undefined;
  private last = 0;
  private picks = 1;

  /** Under a rule, most of a burst may never be seen, so each draw counts as a pick. */
  constructor(
    list: List,
    rows: readonly EntryRow[],
    private readonly ruled: boolean,
  ) {
    this.rowOfEntry = new Int32Array(list.entries.length);
    rows.forEach(({ slices }, row) => {
      for (const { start, count } of slices) this.rowOfEntry.fill(row, start, start + count);
    });
    this.next = list.watcher;
    list.watcher = this;
  }

  drew(value: number, entry: number, entryDone: boolean, listDone: boolean): void {
    const at = (this.last = Math.min(this.at++, BLOCK_SIZE));
    this.rows[at] = this.rowOfEntry[entry];
    this.picked[at] = this.picks;
    this.picks = entryDone || this.ruled ? 1 : 0;
    this.next?.drew(value, entry, entryDone, listDone);
  }

  /** Makes the latest draw the block's draw number `at`, and forgets those in between. */
  keepLast(at: number): void {
    this.rows[at] = this.rows[this.last];
    this.picked[at] = this.picked[this.last];
    this.at = at + 1;
  }
}

/** Notes which side of a choice gave each draw, by listening to the conditions. They must be a fork's. */
export class SideWatcher implements Origins {
  readonly rows = new Int32Array(BLOCK_SIZE);
  readonly picked = new Uint8Array(BLOCK_SIZE).fill(1);
  /** Each condition's latest value. Those after the first that held are stale. */
  private readonly held: number[];

  constructor(sides: readonly Side[]) {
    this.held = sides.map(({ when }, i) => {
      if (!when) return 1;
      // Forks share their constants.
      if (when.stream.kind === 'constant') return when.stream.value;
      const next = when.stream.next.bind(when.stream);
      when.stream.next = () => (this.held[i] = next());
      return 0;
    });
  }

  /** Makes the latest draw the block's draw number `at`. */
  keepLast(at: number): void {
    this.rows[at] = this.held.findIndex((value) => value !== 0);
  }
}

/** Tells the origin of a draw from its value alone, as is all that a log gives. */
export class EntryFinder implements Origins {
  readonly rows = new Int32Array(BLOCK_SIZE);
  readonly picked = new Uint8Array(BLOCK_SIZE).fill(1);

  private constructor(private readonly spans: { low: number; high: number; row: number }[]) {}

  /** Undefined where two rows may give one value. */
  static of(rows: readonly EntryRow[]): EntryFinder | undefined {
    if (!rows.every(({ spans }) => spans.whole)) return undefined;
    const spans = rows
      .flatMap(({ spans: { runs }, declared }, row) =>
        declared > 0
          ? splitAtWrap(runs).map((run) => ({ low: run.start, high: lastOf(run), row }))
          : [],
      )
      .sort((a, b) => a.low - b.low);
    const apart = spans.every(({ low }, i) => i === 0 || low > spans[i - 1].high);
    return apart ? new EntryFinder(spans) : undefined;
  }

  find(values: Uint32Array, count: number): void {
    const { spans, rows } = this;
    for (let i = 0; i < count; i++) {
      let at = 0;
      while (at < spans.length - 1 && values[i] > spans[at].high) at++;
      const { low, high, row } = spans[at];
      rows[i] = values[i] >= low && values[i] <= high ? row : -1;
    }
  }
}
