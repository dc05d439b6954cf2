import { counted, listInWords } from '../../../formats/words.js';
import { variableNamed } from '../../../model/build.js';
import type { VariableState } from '../../../model/variableState.js';
import { fieldsOf, recordOf, type VariableSymbol } from '../../../program/symbols.js';
import type { Expression } from '../../../syntax/ast.js';
import { formatCount, labelOf, quote, textOf } from '../../../syntax/source.js';
import type { Batch } from '../../read/batch.js';
import type { Finding } from '../finding.js';
import type { Series } from '../series.js';
import type { Supports } from '../../../analysis/onDemand.js';
import { listed, type WordingOf } from '../wording.js';
import { alignRows } from './alignRows.js';
import type { Relation } from './relation.js';
import { RelationBuilder, type Read, type Reason } from './relationBuilder.js';
import { RowGatherer } from './rowGatherer.js';
import { RowPlan } from './rowPlan.js';

/** Rows whose later fields may be missing when a log ends. */
const MOST_PENDING = 16;

interface Misfit {
  readonly line: number;
  readonly value: number;
  /** The logged values that it does not fit. */
  readonly given: readonly Read[];
  readonly reason: Reason | undefined;
  readonly due: number | undefined;
}

export interface RelationResult {
  /** Whether the log shows which values belong together. If not, nothing was checked. */
  readonly paired: boolean;
  /** They were paired by count, so other tests must not take its lines for rows. */
  readonly late: boolean;
  /** Its row dictates each value, so that there is nothing more to test. */
  readonly settles: boolean;
  readonly finding?: Finding;
  readonly note?: string;
}

/** Holds a variable, row by row, against its rules and the logged values that it reads or looks at. */
export class RelationCheck {
  /** The target and what it reads, in the order of the row. */
  readonly members: readonly VariableState[];
  /** Those, and the variables whose values follow from them. */
  readonly held: ReadonlySet<VariableSymbol>;
  private readonly gatherer: RowGatherer;
  private readonly own: number;
  /** The member that each read is of. */
  private readonly slots: readonly number[];
  private readonly looksBack: boolean;
  private wrong = 0;
  private first: Misfit | undefined;

  private constructor(
    readonly target: VariableState,
    row: readonly VariableState[],
    private readonly builder: RelationBuilder,
    private readonly relation: Relation,
  ) {
    const { reads, derived } = builder;
    this.members = row.filter((v) => v === target || reads.some((r) => r.symbol === v.symbol));
    const symbols = this.members.map(({ symbol }) => symbol);
    this.held = new Set([...symbols, ...derived]);
    this.own = symbols.indexOf(target.symbol);
    this.slots = reads.map(({ symbol }) => symbols.indexOf(symbol));
    this.looksBack = reads.some(({ back }) => back);
    const indices = symbols.map(({ index }) => index);
    this.gatherer = new RowGatherer(indices, (_, followsRow) => {
      if ((this.looksBack && !followsRow) || this.fits()) return;
      this.wrong++;
      this.first ??= this.misfit(this.gatherer.lines[this.own]);
    });
  }

  /** There is none where the log gives nothing that narrows this variable's values. */
  static of(
    target: VariableState,
    row: readonly VariableState[],
    /** Whether the log gives a variable's value from the same row. */
    isBeside: (other: VariableState, looks: boolean) => boolean,
    supports: Supports,
  ): RelationCheck | undefined {
    const { ruled, remembers } = target.stream.traits;
    if (row.length === 1 && !ruled && !remembers) return undefined;
    const sites = RowPlan.sitesIn(row);
    const symbols = new Set(row.map(({ symbol }) => symbol));
    // The `.prev` of a variable that others draw too is not its logged value.
    const isInTurn = (symbol: VariableSymbol): boolean =>
      symbols.has(symbol) && sites.get(symbol.name) === 1;
    const isLogged = ({ name }: VariableSymbol, looks: boolean): boolean =>
      name === target.name || isBeside(variableNamed(supports.build, name), looks);
    const record = recordOf(target.symbol);
    if (record && !isInTurn(target.symbol)) return undefined;
    // The rules of a struct are checked once, with the last of its fields that the log has.
    const last =
      record && fieldsOf(supports.build.program, record).findLast((f) => isLogged(f, true));
    const rules = (last === target.symbol && record?.rules) || [];
    const builder = new RelationBuilder(supports, { isInTurn, isLogged });
    const relation = builder.member(
      target.symbol,
      rules.map(({ condition }) => condition),
    );
    return relation.bound ? new RelationCheck(target, row, builder, relation) : undefined;
  }

  add(batch: Batch): void {
    this.gatherer.add(batch);
  }

  /** `all` has the series of each member. */
  judge(all: readonly Series[], wordingOf: WordingOf): RelationResult {
    const { first, gatherer, members, own, target } = this;
    const settles = this.relation.value !== undefined;
    const inTurn: RelationResult = {
      paired: true,
      late: false,
      settles,
      finding: first && this.finding(first, this.wrong, gatherer.rows, wordingOf),
    };
    if (gatherer.areLines || (gatherer.isSure && !first)) return inTurn;

    // The lines do not show the rows, or these do not fit. A field may be printed some rows late, so the
    // k-th value is tried against the k-th row, and against rows near it.
    const lengths = all.map((series) => series.first.length).filter((_, slot) => slot !== own);
    const draws = all.map((series) => series.draws);
    const unpaired = { paired: false, late: true, settles: false };
    if (
      all.some(({ leftOut }) => leftOut > 0) ||
      Math.max(...draws) - Math.min(...draws) > MOST_PENDING
    )
      return gatherer.isSure && this.wrong * 2 < gatherer.rows ? inTurn : unpaired;
    const fits = (k: number, row: number): boolean => {
      all.forEach(({ first: values }, slot) => {
        gatherer.values[slot] = values[slot === own ? k : row];
        gatherer.before[slot] = values[(slot === own ? k : row) - 1];
      });
      return (this.looksBack && Math.min(k, row) === 0) || this.fits();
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

  /** Whether the relation allows the row that the gatherer has. */
  private fits(): boolean {
    const { values, before } = this.gatherer;
    const { reads } = this.builder;
    for (let i = 0; i < reads.length; i++)
      reads[i].value = (reads[i].back ? before : values)[this.slots[i]] | 0;
    this.builder.reason = undefined;
    return this.relation.allows(values[this.own] | 0);
  }

  /** Of the row that has just been found not to fit. */
  private misfit(line: number): Misfit {
    const { reason, reads } = this.builder;
    const rule = reason?.chosen ? undefined : reason?.condition;
    const given = reads.filter((read) => read.rule === rule).map((read) => ({ ...read }));
    const value = this.gatherer.values[this.own];
    return { line, value, given, reason, due: this.relation.value?.() };
  }

  private finding(first: Misfit, wrong: number, rows: number, wordingOf: WordingOf): Finding {
    const { target } = this;
    const { line, reason, due } = first;
    const ofStruct = target.symbol.struct?.rules.some((r) => r.condition === reason?.condition);
    const members = this.members.filter(
      (member) =>
        (member === target && !ofStruct) ||
        first.given.some(({ symbol }) => symbol === member.symbol),
    );
    const { name, value } = wordingOf(target);
    const given = members.flatMap((member) => {
      const other = wordingOf(member);
      return first.given.flatMap(({ symbol, value, back }) =>
        symbol === member.symbol
          ? `${other.name} is ${other.value(value >>> 0)}${back ? ' in the row before' : ''}`
          : [],
      );
    });
    const is = `${name} is ${value(first.value)}`;
    const often = `in ${formatCount(wrong)} of ${counted(rows, 'row')}.`;
    const looksBack = first.given.some(({ back }) => back);
    const kind = members.length > 1 ? 'dependence' : looksBack ? 'order' : 'impossible';
    const names = members.map((member) => member.name);
    if (reason && !reason.chosen) {
      const values = listInWords([...new Set(ofStruct ? given : [is, ...given])]);
      const text = `Line ${formatCount(line)} breaks the rule ${written(reason.condition)}: ${values}. It is wrong ${often}`;
      return { kind, names, text, line };
    }
    const should =
      due === undefined || Number.isNaN(due) ? 'it cannot be' : `it should be ${value(due >>> 0)}`;
    const where = given.length > 0 ? ` where ${[...new Set(given)].join(' and ')}` : '';
    const why = reason?.chosen
      ? ` There ${written(reason.condition)} ${reason.chosen.holds ? 'holds' : 'does not hold'}, which chooses ${written(reason.chosen.side)}.`
      : '';
    const text = `${is} on line ${formatCount(line)}, but ${should}${where}.${why} It is wrong ${often}`;
    return { kind, names, text, line };
  }
}

function written(node: Expression): string {
  return quote(labelOf(textOf(node)));
}
