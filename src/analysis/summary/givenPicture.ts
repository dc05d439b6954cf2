import { BLOCK_SIZE } from '../../model/block.js';
import type { Build } from '../../model/build.js';
import type { Verdict } from '../checks/verdict.js';
import { entryRows } from './entryRows.js';
import { EntryFinder, mergeEqual } from './origins.js';
import { inRow, Picture, type InRow } from './picture.js';
import { runsOf } from './pilot.js';
import type { Summary } from './summary.js';

/** The card of a variable whose values were drawn elsewhere, as in a test bench. */
export class GivenPicture {
  private readonly picture: Picture;
  private readonly finder: EntryFinder | undefined;

  /**
   * `first` are some of the first values, which guide the bins where the shares are not known. They
   * are not counted until they are added. `given` may name another row, or another analysis.
   */
  constructor(
    build: Build,
    name: string,
    first: Uint32Array,
    given: Partial<Pick<InRow, 'row' | 'analysis'>> = {},
  ) {
    const own = inRow(build, name, given.row);
    const variable = { ...own, analysis: given.analysis ?? own.analysis };
    const { analysis, behind } = variable;
    const bursts = behind?.list.liveChildren().some(({ traits }) => traits.burst);
    const written = behind && analysis.exact && !bursts ? entryRows(behind) : undefined;
    const rows = written && mergeEqual(written);
    this.finder = rows && EntryFinder.of(rows);
    const runs = analysis.exact ? analysis.shares.runs : runsOf(first);
    this.picture = new Picture(variable, { name }, runs, this.finder && rows);
  }

  add(values: Uint32Array): void {
    for (let start = 0; start < values.length; start += BLOCK_SIZE) {
      const block = values.subarray(start, start + BLOCK_SIZE);
      this.finder?.find(block, block.length);
      this.picture.add(block, block.length, this.finder);
    }
  }

  summary(verdict: Verdict): Summary {
    return {
      ...this.picture.charts(),
      verdict,
      constant: undefined,
      firstDone: new Uint8Array(),
      fit: undefined,
      lists: [],
      order: undefined,
      reads: [],
      drawsAnew: [],
      failure: undefined,
    };
  }
}
