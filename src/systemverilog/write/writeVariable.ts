import { listInWords } from '../../formats/words.js';
import { quote, type Span } from '../../syntax/source.js';
import type { Remark } from '../notes.js';
import { lineOf } from '../read/parse.js';
import { findBranches, withBranch, type Branch } from '../rules/branches.js';
import { Conditions, type Condition, type Draw, type Outcome } from '../rules/conditions.js';
import { isSize } from '../gather/frame.js';
import type { Subject } from '../translate/valueReader.js';
import {
  negation,
  omissionOf,
  type Omission,
  type RandomVariable,
  type Rule,
} from '../rules/variable.js';
import { attempt, Conflict, Unsupported } from '../unsupported.js';
import { Assumptions } from '../values/assumptions.js';
import { describe } from '../values/names.js';
import { isOpen } from '../values/pieces.js';
import type { Symbols } from '../values/symbols.js';
import { ALL_ONES, isNegative, joined, ONE, times, valueNow, type Term } from '../values/term.js';
import { both, isShort, not } from '../values/truth.js';
import type { Type } from '../values/type.js';
import { onOneLine, type ListText } from '../lists/layout.js';
import type { BranchWriter, WrittenBranch } from './writeBranch.js';

/** One line of the result, or one list. */
export interface Definition {
  readonly name: string;
  /** Several entries with no brackets are added up. */
  readonly list: ListText;
  /** A few words on what it is. */
  readonly label?: string;
  /** The statements that it was made from. */
  readonly spans?: readonly Span[];
  readonly remarks?: readonly Remark[];
  readonly lacks?: readonly Omission[];
}

/** A variable with the name and the type that it has in the result. */
export interface Named {
  readonly variable: RandomVariable;
  readonly name: string;
  readonly type: Type | undefined;
  /** Some condition asks about it. */
  readonly isAsked: boolean;
}

/** The branches that have the same values. */
interface Choice {
  readonly branches: Branch[];
  readonly written: WrittenBranch;
}

/** Writes the variables of one group, each after those that its conditions ask about. */
export class VariableWriter {
  /** The constraints that turned out to have no Rvs. */
  readonly omissions: Omission[] = [];
  private readonly draws = new Map<RandomVariable, Draw>();
  private readonly conditions: Conditions;
  /** The variable that holds each condition on draws that needs a formula. */
  private readonly flags = new Map<Condition, Term>();

  constructor(
    private readonly symbols: Symbols,
    private readonly branchWriter: BranchWriter,
    private readonly assumptions: Assumptions,
    private readonly inStruct: boolean,
  ) {
    this.conditions = new Conditions(symbols, this.draws);
  }

  /** The last is the variable itself. There are none where nothing is known of its values. */
  write({ variable, name, type, isAsked }: Named): Definition[] {
    const dropped = new Map<Rule, Omission>();
    const drop = (rule: Rule, { message }: Unsupported): void =>
      void dropped.set(rule, omissionOf(rule, message));
    const branches = this.branchesOf(variable, drop);
    const subject = this.subjectOf(variable, name, type);
    const isCyclic = variable.declared?.kind === 'randc';
    const choices = new Map<string, Choice>();
    const clashes: Branch[] = [];
    const used = new Set<Rule>();
    const refused = new Set<Rule>();
    const assumed = new Assumptions();
    const all = branches.map((branch) => {
      const written = this.branchWriter.write(
        subject,
        branch.rules,
        variable.span,
        isCyclic,
        assumed,
      );
      assumed.adopt(written.assumptions);
      for (const rule of written.used) used.add(rule);
      return { branch, written };
    });
    for (const { branch, written } of all) {
      // Settings under which `randomize` would fail are no loss, where each rule has another branch.
      const isSet =
        branch.outcomes.length > 0 &&
        branch.outcomes.every(({ condition }) => !condition.truth.drawn);
      for (const { rule, cause } of written.dropped) {
        if (isSet && cause instanceof Conflict && used.has(rule)) clashes.push(branch);
        else drop(rule, cause);
        if (cause instanceof Conflict && !used.has(rule)) refused.add(rule);
      }
      const text = onOneLine(written.list);
      choices.set(text, {
        written,
        ...choices.get(text),
        branches: withBranch(choices.get(text)?.branches ?? [], branch),
      });
    }
    this.omissions.push(...dropped.values());
    if (!type && used.size === 0 && !isAsked) return [];

    const lacks = [...variable.lacks, ...dropped.values()];
    this.assumptions.adopt(assumed);
    for (const branch of new Set(clashes)) this.ruleOut(branch);
    this.conditions.addWishes(this.assumptions);
    this.recordDraw(
      variable,
      name,
      type,
      all.map(({ written }) => written),
    );
    const label = labelOf(variable);
    const shared = [...used].filter(({ guards }) => choices.size === 1 || guards.length === 0);
    const spans = [...(variable.declared ? [variable] : []), ...shared].map(({ span }) => span);
    const whole = { name, label, spans, lacks };
    const rivals = [...refused].flatMap((rule) => this.rivalOf(subject, variable, rule));
    if (choices.size > 1)
      return [...rivals, ...this.chosen(whole, variable, [...choices.values()])];
    const [{ written }] = choices.values();
    return [...rivals, { ...whole, list: written.list, remarks: written.remarks }];
  }

  /** Code often switches among several `dist` of one variable, so each gets a card. */
  private rivalOf(subject: Subject, variable: RandomVariable, rule: Rule): Definition[] {
    if (rule.node.type !== 'Dist' || variable.declared?.kind === 'randc') return [];
    const { list, used, assumptions } = this.branchWriter.write(subject, [rule], rule.span, false);
    if (used.length === 0) return [];
    this.assumptions.adopt(assumptions);
    const name = this.symbols.names.free(`${subject.name}_${rule.blockName ?? 'other'}`);
    return [
      { name, list, label: `another dist of ${subject.name}, by itself`, spans: [rule.span] },
    ];
  }

  private branchesOf(
    { rules }: RandomVariable,
    drop: (rule: Rule, cause: Unsupported) => void,
  ): Branch[] {
    const guarded = new Map<Rule, Outcome[]>();
    for (const rule of rules) {
      const outcomes = attempt(() =>
        rule.guards.map((guard) => this.conditions.outcomeOf(guard, rule)),
      );
      if (outcomes instanceof Unsupported) drop(rule, outcomes);
      else guarded.set(rule, outcomes);
    }
    for (;;) {
      const branches = attempt(() => findBranches(guarded, this.conditions));
      if (!(branches instanceof Unsupported)) return branches;
      const conditional = [...guarded.keys()].filter(({ guards }) => guards.length > 0);
      for (const rule of conditional.slice(Math.floor(conditional.length * 0.75))) {
        guarded.delete(rule);
        drop(rule, branches);
      }
    }
  }

  private subjectOf(variable: RandomVariable, name: string, type: Type | undefined): Subject {
    let largest: Term | undefined;
    // A variable that only conditions ask about is most likely a small enum.
    const guess = isSize(variable.key) ? 64n : variable.rules.length > 0 ? ALL_ONES.value : 3n;
    const meaning = `the largest ${variable.expression ? 'value' : variable.key}`;
    return {
      name,
      type,
      largest: () =>
        (largest ??= this.symbols.standIn(`${name}_max`, guess, variable.span, meaning)),
    };
  }

  private recordDraw(
    variable: RandomVariable,
    name: string,
    type: Type | undefined,
    all: readonly WrittenBranch[],
  ): void {
    if (all.some(({ isCut }) => isCut)) return;
    const pieces = all.flatMap((written) => written.pieces);
    const isFixed = (term: Term): boolean =>
      term.isLiteral ?? term.isForeign ?? term.text.includes('::');
    const isListed = pieces.every(
      ({ low, high, stride }) => !stride && isFixed(low) && isFixed(high),
    );
    const values = isListed ? pieces : type?.values;
    const least = pieces.some(({ low }) => isNegative(low)) ? -1n : undefined;
    const isBit =
      !least &&
      values?.every((piece) => !isOpen(piece) && piece.low.value >= 0n && piece.high.value <= 1n);
    const hasWidth = type && !type.values.some(isOpen);
    const most = isBit ? 1n : hasWidth ? (1n << BigInt(type.width)) - 1n : undefined;
    const term = { text: `${name}.prev`, value: 0n, open: true, drawn: true, least, most };
    const { width = 32, signed = true, isRenumbered } = type ?? {};
    this.draws.set(variable, { width, signed, isRenumbered, term, type, values });
  }

  /** A variable for each choice, and one that picks among them. */
  private chosen(
    whole: Omit<Definition, 'list'>,
    variable: RandomVariable,
    choices: Choice[],
  ): Definition[] {
    const { name, lacks } = whole;
    // The one that the most ways lead to comes last, and takes what the others leave.
    choices.sort((a, b) => a.branches.length - b.branches.length);
    const definitions: Definition[] = [];
    const selectors = choices.map(({ branches }, i) =>
      branches.length > 1 && i === choices.length - 1
        ? undefined
        : branches
            .map((branch) => this.selectorOf(branch, definitions))
            .reduce((a, b) => joined(a, '+', b)),
    );
    const rest = (): Term =>
      selectors.reduce<Term>((left, one) => (one ? joined(left, '-', one) : left), ONE);
    const entries = choices.map(({ branches, written: { list, remarks, used } }, i) => {
      const own = this.symbols.names.free(
        `${name}_${selectors[i] ? suffixOf(branches[0]) : 'otherwise'}`,
      );
      const isPlain = !selectors[i] || (branches.length === 1 && branches[0].outcomes.length === 1);
      const label = isPlain ? undefined : `if ${branches.map(conditionOf).join(' || ')}`;
      const spans = used.flatMap(({ span, guards }) => (guards.length > 0 ? span : []));
      definitions.push({ name: own, list, label, spans, remarks, lacks });
      // To name a field would draw it again.
      return { selector: selectors[i] ?? rest(), text: this.inStruct ? `${own}.copy` : own };
    });

    const asked = [
      ...new Set(
        choices.flatMap(({ branches }) =>
          branches.flatMap(({ outcomes }) => outcomes.map(({ condition }) => condition)),
        ),
      ),
    ];
    const label = [whole.label, `chosen by ${listInWords(asked.map(({ text }) => text))}`]
      .filter(Boolean)
      .join(', ');
    if (!asked.some(({ truth }) => truth.drawn)) {
      const weighted = entries.map(({ selector, text }) => ({ text: `${selector.text}: ${text}` }));
      return [...definitions, { ...whole, label, list: { open: 'r{', entries: weighted } }];
    }
    const addends = entries.map(({ selector, text }) => times(selector, { text, value: 0n }));
    const isLate = ({ draws }: Rule): boolean =>
      [...draws.values()].some((one) => !variable.after.has(one));
    const late = choices.flatMap(({ written }) => written.used).find(isLate);
    const predicate =
      '{is|are} drawn after {its|their} conditions here, which no `solve … before` ensures';
    const remarks = late ? [{ span: late.span, subject: quote(name), predicate }] : [];
    return [...definitions, { ...whole, label, remarks, list: { entries: addends } }];
  }

  /** 1 where the branch holds. It adds the variables that this needs to `definitions`. */
  private selectorOf({ outcomes }: Branch, definitions: Definition[]): Term {
    const factors = outcomes.map(({ condition, holds }) => {
      const { truth, text } = condition;
      if (!truth.drawn) this.assumptions.admit([truth]);
      let flag = this.flags.get(condition) ?? truth;
      if (!isShort(flag)) {
        const name = this.symbols.names.free(`is_${describe(text)}`);
        definitions.push({ name, list: { entries: [truth] }, label: `1 if ${text}` });
        flag = { text: `${name}.prev`, value: 0n, open: true, drawn: true, most: 1n };
        this.flags.set(condition, flag);
      }
      return holds ? flag : not(flag);
    });
    return factors.reduce(both, ONE);
  }

  private ruleOut(branch: Branch): void {
    const selector = this.selectorOf(branch, []);
    const holds = (): boolean => valueNow(selector) === 0n;
    this.assumptions.claim({ text: `${selector.text} == 0`, terms: [selector], holds });
  }
}

function labelOf({ key, expression }: RandomVariable): string | undefined {
  if (expression) return `the value of ${lineOf(expression)}`;
  if (isSize(key)) return `the size of ${key.slice(0, -'.size'.length)}`;
  return key.includes('[]') ? `one element of ${key.replace(/(?:\[\])+$/, '')}` : undefined;
}

function conditionOf({ outcomes }: Branch): string {
  const bare = (text: string): string => (/^[\w.:]+$/.test(text) ? text : `(${text})`);
  return outcomes
    .map(({ condition: { text }, holds }) => (holds ? bare(text) : negation(text)))
    .join(' && ');
}

function suffixOf({ outcomes }: Branch): string {
  const held = outcomes.filter(({ holds }) => holds).map(({ condition }) => condition.text);
  if (held.length > 0) return `if_${describe(held.join(' && '))}`;
  return outcomes.length === 1 ? `if_not_${describe(outcomes[0].condition.text)}` : 'otherwise';
}
