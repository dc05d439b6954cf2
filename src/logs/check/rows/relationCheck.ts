import type { VariableState } from '../../../model/variableState.js';
import { walk } from '../../../model/walk.js';
import { formatCount } from '../../../syntax/source.js';
import type { Batch } from '../../read/batch.js';
import type { Finding } from '../finding.js';
import type { Series } from '../series.js';
import type { Covers } from '../../../analysis/exact/covers.js';
import { counted, listed, type WordingOf } from '../wording.js';
import { alignRows } from './alignRows.js';
import { relationOf, type Relation } from './relation.js';
import { RowGatherer } from './rowGatherer.js';
import { RowPlan } from './rowPlan.js';

/** Rows whose later fields may be missing when a log ends. */
const MOST_PENDING = 16;

interface Misfit {
  readonly line: number;
  /** Of the members. */
  readonly values: readonly number[];
  readonly due: number | undefined;
}

export interface RelationResult {
  /** Whether the log shows which values belong together. If not, nothing was checked. */
  readonly paired: boolean;
  /** They were paired by count, so other tests must not take its lines for rows. */
  readonly late: boolean;
  /** The rows leave the variable no freedom, so that there is nothing more to test. */
  readonly settles: boolean;
  readonly finding?: Finding;
  readonly note?: string;
}

/** Holds a variable, row by row, against the logged variables that it reads through `.prev`. */
export class RelationCheck {
  private readonly gatherer: RowGatherer;
  private readonly relation: Relation;
  private wrong = 0;
  private first: Misfit | undefined;

  private constructor(
    readonly target: VariableState,
    /** The target and what it reads, in the order of the row. */
    readonly members: readonly VariableState[],
    covers: Covers,
  ) {
    const own = members.indexOf(target);
    const looksBack = own < members.length - 1;
    const indices = members.map(({ symbol }) => symbol.index);
    const gatherer = (this.gatherer = new RowGatherer(indices, (line, followsRow) => {
      if ((looksBack && !followsRow) || this.relation.allows(gatherer.values[own] | 0)) return;
      this.wrong++;
      this.first ??= this.misfit(line);
    }));
    this.relation = relationOf(target.symbol, covers, ({ index }) => {
      const slot = indices.indexOf(index);
      const values = slot > own ? gatherer.before : gatherer.values;
      return slot < 0 ? undefined : () => values[slot] | 0;
    });
  }

  /** There is none where the log gives nothing that settles this variable's values. */
  static of(
    target: VariableState,
    row: readonly VariableState[],
    /** Whether the log gives a variable's value from the same row. */
    isBeside: (other: VariableState) => boolean,
    covers: Covers,
  ): RelationCheck | undefined {
    if (row.length === 1) return undefined;
    const sites = RowPlan.sitesIn(row);
    const read = new Set<VariableState>();
    walk([target], 'live', (stream) => {
      if (stream.kind === 'prev') read.add(stream.variable);
    });
    // The `.prev` of a variable that others draw too is not its logged value.
    const members = row.filter(
      (v) => v === target || (read.has(v) && isBeside(v) && sites.get(v.name) === 1),
    );
    const check = members.length > 1 ? new RelationCheck(target, members, covers) : undefined;
    return check?.relation.bound ? check : undefined;
  }

  add(batch: Batch): void {
    this.gatherer.add(batch);
  }

  /** `all` has the series of each member. */
  judge(all: readonly Series[], wordingOf: WordingOf): RelationResult {
    const { first, gatherer, members, target } = this;
    const settles = this.relation.value !== undefined;
    const inTurn: RelationResult = {
      paired: true,
      late: false,
      settles,
      finding: first && this.finding(first, this.wrong, gatherer.rows, wordingOf),
    };
    if (gatherer.areLines || (gatherer.isSure && !first)) return inTurn;

    const own = members.indexOf(target);
    const lengths = all.map((series) => series.first.length).filter((_, slot) => slot !== own);
    const draws = all.map((series) => series.draws);
    const unpaired = { paired: false, late: true, settles: false };
    if (
      all.some(({ holes }) => holes > 0) ||
      Math.max(...draws) - Math.min(...draws) > MOST_PENDING
    )
      return gatherer.isSure && this.wrong * 2 < gatherer.rows ? inTurn : unpaired;
    const looksBack = own < members.length - 1;
    const fits = (k: number, row: number): boolean => {
      all.forEach(({ first: values }, slot) => {
        gatherer.values[slot] = values[slot === own ? k : row];
        gatherer.before[slot] = values[row - 1];
      });
      return (looksBack && row === 0) || this.relation.allows(gatherer.values[own] | 0);
    };
    const { shift, rows, misfits, fault } = alignRows(
      all[own].first.length,
      Math.min(...lengths),
      fits,
    );
    if (misfits.length === 0 && rows > 0) {
      const read = listed(members.flatMap(({ name }, slot) => (slot === own ? [] : name)));
      const note = `${wordingOf(target).name} is not printed in step with ${read}, so ${counted(rows, 'row')} were put together by counting.`;
      return { paired: true, late: true, settles, note };
    }
    if (gatherer.areWhole && shift === 0) return inTurn;
    if (fault === undefined) return unpaired;
    fits(fault, fault + shift);
    const misfit = this.misfit(all[own].firstLines[fault]);
    return {
      paired: true,
      late: true,
      settles,
      finding: this.finding(misfit, misfits.length, rows, wordingOf),
    };
  }

  private misfit(line: number): Misfit {
    const { members, gatherer } = this;
    const own = members.indexOf(this.target);
    const values = members.map((_, slot) => (slot > own ? gatherer.before : gatherer.values)[slot]);
    return { line, values, due: this.relation.value?.() };
  }

  private finding(first: Misfit, wrong: number, rows: number, wordingOf: WordingOf): Finding {
    const { target, members } = this;
    const { name, value } = wordingOf(target);
    const given = members.flatMap((member, slot) => {
      const other = wordingOf(member);
      const when = slot > members.indexOf(target) ? ' in the row before' : '';
      return member === target ? [] : `${other.name} is ${other.value(first.values[slot])}${when}`;
    });
    const due =
      first.due === undefined || Number.isNaN(first.due)
        ? 'it cannot be'
        : `it should be ${value(first.due >>> 0)}`;
    return {
      kind: 'dependence',
      names: members.map((member) => member.name),
      text: `${name} is ${value(first.values[members.indexOf(target)])} on line ${formatCount(first.line)}, but ${due} where ${given.join(' and ')}. It is wrong in ${formatCount(wrong)} of ${counted(rows, 'row')}.`,
      line: first.line,
    };
  }
}
