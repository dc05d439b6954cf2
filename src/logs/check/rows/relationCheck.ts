import type { VariableState } from '../../../model/variableState.js';
import { walk } from '../../../model/walk.js';
import { formatCount } from '../../../syntax/source.js';
import type { Batch } from '../../read/batch.js';
import type { Finding } from '../finding.js';
import type { Covers } from '../values/covers.js';
import { counted, type FindingWords } from '../wording.js';
import { relationOf, type Relation } from './relation.js';
import { RowGatherer } from './rowGatherer.js';
import { RowPlan } from './rowPlan.js';

/** Holds a variable, row by row, against the logged variables that it reads through `.prev`. */
export class RelationCheck {
  private readonly gatherer: RowGatherer;
  private readonly relation: Relation;
  private wrong = 0;
  private first: { line: number; values: number[]; due: number | undefined } | undefined;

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
      this.first ??= {
        line,
        values: members.map((_, slot) => (slot > own ? gatherer.before : gatherer.values)[slot]),
        due: this.relation.value?.(),
      };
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

  /** Whether the rows leave the variable no freedom, so that there is nothing more to test. */
  get settles(): boolean {
    return this.relation.value !== undefined && this.gatherer.isSure;
  }

  add(batch: Batch): void {
    this.gatherer.add(batch);
  }

  finding(wordingOf: (variable: VariableState) => FindingWords): Finding | undefined {
    const { first, target, members, gatherer } = this;
    if (!first || !gatherer.isSure) return undefined;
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
      text: `${name} is ${value(first.values[members.indexOf(target)])} on line ${formatCount(first.line)}, but ${due} where ${given.join(' and ')}. It is wrong in ${formatCount(this.wrong)} of ${counted(gatherer.rows, 'row')}.`,
      line: first.line,
    };
  }
}
