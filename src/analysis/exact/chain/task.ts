import type { Field } from '../../../model/streams/field.js';
import type { Rule } from '../../../model/streams/rule.js';
import type { Stream } from '../../../model/streams/stream.js';
import type { VariableState } from '../../../model/variableState.js';
import type { VariableSymbol } from '../../../program/symbols.js';
import type { Budget } from '../../shares/budget.js';
import type { Census } from '../census.js';
import type { Formula } from '../formulas/formula.js';
import type { Surrogate } from './drawSurrogate.js';

/** What a chain is to follow. Unlike its `Plan`, this stays the same each time that it is rebuilt. */
export interface Task {
  /** One transition draws each of these in turn. */
  readonly row: readonly VariableState[];
  /** The variables whose draws make up an outcome. */
  readonly wanted: readonly VariableState[];
  readonly purpose: Purpose;
  readonly census: Census;
  readonly budget: Budget;
  /** Undefined where the stream may not be replaced. */
  surrogate(stream: Stream, owner: VariableState): Surrogate | undefined;
  /** The words that each variable takes are counted, so nothing may be drawn that the row would not draw. */
  readonly sharesSeed: boolean;
  /** For variables that take the same words from a shared seed, the number of their group. */
  readonly lockstep?: ReadonlyMap<VariableSymbol, number>;
}

export type Purpose =
  /** The wanted values, of which some may be from earlier rows. */
  | { readonly kind: 'values'; readonly past?: Past }
  /** The same, and each transition tells whether the row's last draw is done. */
  | { readonly kind: 'profile' }
  /** The same, and each outcome ends with the number of its row modulo `period`. */
  | { readonly kind: 'phases'; readonly period: number }
  /** Rows one after another. `observe` makes the outcome, which is independent of the next state. */
  | { readonly kind: 'in-order'; observe(values: readonly Formula[]): Formula[] }
  /** Only the rules, for the warning. The chain's shares then mean nothing. */
  | { readonly kind: 'rules'; readonly onRule: OnRule };

export interface Past {
  /** For each wanted value, how many rows back it lies. */
  readonly backs: readonly number[];
  /** The outcomes of so many first rows are empty. */
  readonly lookBack: number;
}

/** Gets the share of tries that pass a rule in one state, and the values that are known there. */
export type OnRule = (
  rule: Rule | Field,
  chance: number,
  valueOf: (variable: VariableState) => number | undefined,
) => void;
