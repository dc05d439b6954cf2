import { BLOCK_SIZE } from '../../model/block.js';
import type { Build } from '../../model/build.js';
import type { Verdict } from '../checks/verdict.js';
import { entryRows } from './entryRows.js';
import { GivenCycles } from './givenCycles.js';
import { inRow, type InRow } from './inRow.js';
import { EntryFinder } from './origins.js';
import { Picture } from './picture.js';
import { runsOf } from './pilot.js';
import { drawnSpread } from './spread.js';
import type { Summary } from './summary.js';

/** The card of a variable whose values were drawn elsewhere, as in a test bench. */
export class GivenPicture {
  private readonly picture: Picture;
  private readonly finder: EntryFinder | undefined;
  private readonly cycles: GivenCycles | undefined;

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
    const rows = behind && analysis.exact && !bursts ? entryRows(behind) : undefined;
    this.finder = rows && EntryFinder.of(rows);
    const runs = analysis.exact ? analysis.shares.runs : runsOf(first);
    this.picture = new Picture(variable, { name, given: true }, runs, this.finder && rows);
    // A rule throws tickets away, so no cycle need be whole.
    this.cycles =
      behind?.rules.length === 0 && analysis.exact
        ? GivenCycles.of(behind, this.finder && rows)
        : undefined;
  }

  add(values: Uint32Array): void {
    for (let start = 0; start < values.length; start += BLOCK_SIZE) {
      const block = values.subarray(start, start + BLOCK_SIZE);
      this.finder?.find(block, block.length);
      this.picture.add(block, block.length, this.finder);
      this.cycles?.add(block, this.finder);
    }
  }

  summary(verdict: Verdict): Summary {
    const excerpt = this.cycles?.excerpt(verdict.kind === 'inconsistent');
    const charts = this.picture.charts(excerpt, excerpt);
    return {
      ...charts,
      logged: charts.spread?.exact ? drawnSpread(this.picture.tally) : undefined,
      verdict,
      constant: undefined,
      fit: undefined,
      lists: [],
      manner: undefined,
      reads: [],
      drawsAnew: [],
      failure: undefined,
    };
  }
}
