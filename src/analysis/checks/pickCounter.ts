import type { ListWatcher } from '../../model/streams/list.js';

/** Counts the picks and the draws of each entry of a list. */
export class PickCounter implements ListWatcher {
  readonly picks: Float64Array;
  readonly draws: Float64Array;

  /** `midBurst`: the first draw continues a pick that was made at build. */
  constructor(
    entries: number,
    protected midBurst = false,
  ) {
    this.picks = new Float64Array(entries);
    this.draws = new Float64Array(entries);
  }

  drew(_value: number, entry: number, entryDone: boolean, _listDone: boolean): void {
    this.draws[entry]++;
    if (!this.midBurst) this.picks[entry]++;
    this.midBurst = !entryDone;
  }
}
