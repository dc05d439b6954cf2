import type { Field } from '../../../model/streams/field.js';
import type { Rule } from '../../../model/streams/rule.js';
import type { VariableSymbol } from '../../../program/symbols.js';
import { Constant } from '../../../model/streams/constant.js';
import type { Stream } from '../../../model/streams/stream.js';
import type { VariableState } from '../../../model/variableState.js';
import type { Budget } from '../../shares/budget.js';
import type { Shares } from '../../shares/shares.js';
import type { Census } from '../census.js';
import type { Formula } from '../formulas/formula.js';

/** The least that one state of a chain takes from the budget. */
export const STATE_STEPS = 25;

/** A `Sequence` whose arguments are constants. */
export interface Counter {
  readonly first: number;
  readonly step: number;
  readonly length: number;
  /** Of its next draw in the cycle, from 0. */
  readonly place: number;
}

/** What is known of a stream that has its variables to itself, so that rolls can stand in for it. */
export interface StandIn {
  readonly shares: Shares;
  readonly counter: Counter | undefined;
  readonly independent: boolean;
  /** The shares at a draw depend only on its number modulo this, or 0 where that is not known. */
  readonly period: number;
  /** Its first draws can give nothing that later ones cannot. */
  readonly steady: boolean;
  /** The variables that it draws, and its owner if it uses that one's generator. */
  readonly variables: readonly VariableState[];
  /** Its shares at each draw, modulo any number that divides the period, starting with the next. */
  phases(modulus: number): readonly Shares[] | undefined;
}

/** Values of earlier rows. An outcome is empty in the first `lookBack` rows. */
export interface Past {
  /** For each wanted value, how many rows back it lies. */
  readonly backs: readonly number[];
  readonly lookBack: number;
}

/** What a chain is to follow. */
export interface Task {
  /** One transition draws each of these in turn. */
  readonly row: readonly VariableState[];
  /** Those whose own draws make up an outcome. */
  readonly wanted: readonly VariableState[];
  readonly census: Census;
  readonly budget: Budget;
  standIn(stream: Stream, owner: VariableState): StandIn | undefined;
  readonly past?: Past;
  /**
   * Present where the rows are followed in order, and not for their long run. It turns the wanted
   * values into the outcome, which is then independent of the state that the row leaves.
   */
  readonly observe?: (values: readonly Formula[]) => Formula[];
  /** Each outcome ends with the number of its row modulo this. */
  readonly clock?: number;
  /** Transitions tell whether the row's last draw is done. */
  readonly withDone?: boolean;
  /** For variables that take the same words from a shared seed, the number of their group. */
  readonly lockstep?: ReadonlyMap<VariableSymbol, number>;
  /** The words that each variable takes are counted, so nothing may be drawn that the row would not draw. */
  readonly sharesSeed?: boolean;
  /**
   * Present where the chain only looks for rules that seldom pass, and its shares mean nothing. It gets
   * the share of tries that pass at each place, and the values of the variables that are known there.
   */
  readonly onRule?: (
    rule: Rule | Field,
    chance: number,
    valueOf: (variable: VariableState) => number | undefined,
  ) => void;
}

/** What a state has to hold. It starts empty, and grows each time that proves too little. */
export class Plan {
  /** Variables whose `.prev` is read in a later row than the one that drew it. */
  readonly carried = new Set<VariableState>();
  /** Those whose memory holds a number, since its formula would grow from row to row. */
  readonly decided = new Set<VariableState>();
  /** Streams that may not have a stand-in. */
  readonly spelt = new Set<Stream>();
  /** Stand-ins whose draws are counted, and modulo what. */
  readonly moduli = new Map<Stream, number>();
  /** Pools whose stand-ins know their place in the cycle. */
  readonly counted = new Set<Stream>();
  /** Counters whose values are worked out from the number of the row. */
  readonly counters = new Map<Stream, Counter>();
  /** That number has a period and a modulus, like a stream that is drawn once a row. */
  readonly rowNumber: Stream = new Constant(0);
  mayAddCounters = true;
  /** For pools that are followed in order, the entries that nothing has told apart yet. */
  readonly kinds = new Map<Stream, readonly (readonly number[])[]>();

  /** They have proved not to follow from the number of the row. */
  dropCounters(): void {
    this.counters.clear();
    this.moduli.delete(this.rowNumber);
    this.mayAddCounters = false;
  }
}

/** The plan has just grown, so the chain must be built again. */
export class Replan extends Error {}
