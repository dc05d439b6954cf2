import { quote, type Span } from '../syntax/source.js';
import type { Remark } from './notes.js';
import { readRules, whyNoRules, type Rule } from './readRules.js';
import type { Scopes } from './readScopes.js';
import { isRandom, type ConstraintBlock, type Declared, type Kept, type Scope } from './scope.js';
import { plainName } from './symbols.js';
import type { RandomVariable } from './writeVariable.js';

/** What one scope draws. */
export interface Group {
  readonly scope: Scope;
  readonly variables: readonly RandomVariable[];
  readonly kept: readonly Kept[];
  readonly remarks: readonly Remark[];
}

/** Gives each random variable its rules. A class has those that it inherits, unless it replaces them. */
export function gatherVariables({ scopes, inline }: Scopes): Group[] {
  const rules = new Map<Span, Rule[]>();
  for (const { constraints, scope } of [...scopes.flatMap(({ blocks }) => blocks), ...inline]) {
    for (const constraint of constraints) rules.set(constraint, readRules(constraint, scope));
  }
  const rulesIn = ({ constraints }: ConstraintBlock): Rule[] =>
    constraints.flatMap((c) => rules.get(c) ?? []);
  // The constraints of one call stand for the class only where it has none of its own.
  const hasRules = scopes.some(({ blocks }) => blocks.some((block) => rulesIn(block).length > 0));
  const call = hasRules ? undefined : inline.find((block) => rulesIn(block).length > 0);
  const fields = call ? rulesIn(call).map(({ subject }) => fieldOf(subject)) : [];
  const called = call && (scopes.find((s) => fields.some((f) => s.declared.has(f))) ?? call.scope);

  return scopes.map((scope) => {
    const group = new Gatherer(scope);
    const draws = scope.blocks.length > 0 || [...scope.declared.values()].some(isRandom);
    if (draws || scope === called) {
      const lineage = scope.lineage();
      for (const { declared } of lineage) declared.forEach((one) => group.declare(one));
      const blocks = lineage.flatMap((one) => one.blocks);
      const winners = new Map(blocks.map((block) => [block.name ?? block, block]));
      for (const block of blocks) {
        // Two of one name in one scope come from pasting, and replace nothing.
        if (winners.get(block.name ?? block)?.scope === block.scope) group.add(block, rules, false);
      }
    }
    if (call && scope === called) group.add(call, rules, true);
    for (const block of inline) {
      if (block === call || block.scope !== scope) continue;
      group.kept.push({ span: block.span, reason: 'it holds only for one call of `randomize`' });
    }
    const { variables, kept, remarks } = group;
    return { scope, variables: [...variables.values()], kept: [...kept, ...scope.kept], remarks };
  });
}

/** In a call's constraints, `req.len` is the `len` of the object that is randomized. */
function fieldOf(subject: string): string {
  return subject.replace(/^\w+\./, '');
}

class Gatherer {
  readonly variables = new Map<string, RandomVariable>();
  readonly kept: Kept[] = [];
  readonly remarks: Remark[] = [];

  constructor(private readonly scope: Scope) {}

  declare(declared: Declared): void {
    if (!isRandom(declared)) return;
    const name = plainName(declared.name);
    if (declared.isArray) this.kept.push({ span: declared.statement, reason: 'Rvs has no arrays' });
    else this.variables.set(name, { name, declared, rules: [] });
  }

  add(block: ConstraintBlock, rules: ReadonlyMap<Span, Rule[]>, isCall: boolean): void {
    if (isCall && (this.scope.kind === 'class' || this.variables.size > 0)) {
      const message =
        'these are the shares for one call of `randomize`, with the constraints of that call';
      this.remarks.push({ span: block.span, message });
    }
    for (const span of block.constraints) {
      const own = rules.get(span) ?? [];
      if (own.length === 0) this.kept.push({ span, reason: whyNoRules(span) });
      for (const rule of own)
        this.addRule(rule, isCall ? fieldOf(rule.subject) : rule.subject, isCall);
    }
  }

  private addRule(rule: Rule, subject: string, isCall: boolean): void {
    const name = plainName(subject);
    const written = subject.replace(/^this\./, '');
    const declared = this.scope
      .searched()
      .flatMap((one) => one.declared.get(written) ?? [])
      .at(0);
    // Outside a class, or in a call such as `std::randomize(x)`, a plain variable is drawn too.
    const mayBePlain = declared?.kind === 'plain' && (isCall || this.scope.kind !== 'class');
    if (declared && (declared.isArray || !(isRandom(declared) || mayBePlain))) {
      this.kept.push({ span: rule.span, reason: `${quote(name)} is not one \`rand\` value` });
      return;
    }
    const variable = this.variables.get(name) ?? { name, declared, rules: [] };
    this.variables.set(name, variable);
    variable.rules.push(rule);
  }
}
