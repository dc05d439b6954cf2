import { quote, shorten, textOf, type Span } from '../../syntax/source.js';
import { codeOf, faultIn, lineOf, operatorOf, pathOf, withoutGroups } from '../read/parse.js';
import type { Node } from '../read/parse.js';
import type { Constraint, ConstraintBlock, Guard } from '../read/scope.js';
import { attempt, NO_SOLVER, Unsupported } from '../unsupported.js';
import { COMPARISON } from '../values/expressions.js';
import type { Symbols } from '../values/symbols.js';
import { anyElement, isSize, isWithin, mayMeet, type Frame, type Target } from '../gather/frame.js';
import { askedBy, omissionOf, reached } from './variable.js';
import type { Omission, RandomVariable, Rule } from './variable.js';

/** Constraints, and how their names are read. */
export interface Framed {
  readonly block: ConstraintBlock;
  readonly frame: Frame;
  /** They are another class's, and matter only for the variables that this one speaks of. */
  readonly isBorrowed?: boolean;
}

/** A place that names something random. */
interface Mention extends Target {
  readonly node: Node;
}

/** Gives each variable of one `randomize` its rules, and lists what is no rule of one variable. */
export class Gatherer {
  readonly variables = new Map<string, RandomVariable>();
  /** The variables that are wanted for their own sake. */
  readonly wanted = new Set<RandomVariable>();
  readonly omissions: Omission[] = [];
  /** The keys that some constraint is about, which shows what is random where no declaration does. */
  private readonly subjects = new Set<string>();
  private readonly marks: { omission: Omission; keys: string[]; isBorrowed?: boolean }[] = [];
  /** The keys of each `solve … before`. */
  private readonly orders: [string, string][] = [];
  /** The variables in each expression that a `dist` weighs. */
  private readonly expressions = new Map<string, readonly Target[]>();

  constructor(private readonly symbols: Symbols) {}

  variable(target: Target, span: Span, expression?: Node): RandomVariable {
    const { key, declared } = target;
    const variable = this.variables.get(key) ?? {
      ...target,
      ...{ span: declared?.statement ?? span, expression, rules: [], lacks: [], after: new Set() },
    };
    this.variables.set(key, variable);
    return variable;
  }

  gather(all: readonly Framed[]): void {
    for (const one of all) this.findSubjects(one);
    for (const one of all) this.readOrders(one);
    for (const one of all) {
      one.block.constraints.forEach((constraint, i) => {
        this.disableSoft(one, i);
        this.add(constraint, one);
      });
      this.disableSoft(one, one.block.constraints.length);
    }
    this.shareAmongElements();
    for (const { omission, keys, isBorrowed } of this.marks) this.mark(omission, keys, isBorrowed);
    this.separate();
  }

  /** Marks the variables that `keys` name as lacking a constraint. */
  mark(omission: Omission, keys: readonly string[], isBorrowed = false): void {
    if (!isBorrowed) this.omissions.push(omission);
    for (const variable of this.variables.values()) {
      const hasIt = variable.rules.some(({ span }) => span === omission.span);
      if (!hasIt && keys.some((key) => mayMeet(key, variable.key))) variable.lacks.push(omission);
    }
  }

  private findSubjects({ block, frame }: Framed): void {
    for (const path of block.orders.flatMap(({ first, then }) => [first, then])) {
      const target = frame.locate(path, []);
      if (target && !target.isCallers) this.subjects.add(target.key);
    }
    for (const { node, indexes } of block.constraints) {
      for (const { subject, other } of node ? candidatesIn(node, block.isLoose) : []) {
        const path = pathOf(subject) ?? '';
        const target = frame.locate(path, indexes);
        if (!target) continue;
        const isSetting = target.isCallers || (!target.isOwned && /^[A-Z]|\./.test(target.key));
        if (isSetting && other && this.mentions(other, frame, indexes).length > 0) continue;
        this.subjects.add(target.key);
      }
    }
  }

  private readOrders({ block, frame }: Framed): void {
    for (const { first, then } of block.orders) {
      const [a, b] = [first, then].map((path) => frame.locate(path, []));
      if (a && b) this.orders.push([a.key, b.key]);
    }
  }

  /** Whether the text has `first` solved before `then`, in one step or several. */
  solvesBefore(first: RandomVariable, then: RandomVariable): boolean {
    const [early, late] = [first, then].map(({ declared }) => declared?.kind === 'randc');
    const keys = new Set([first.key]);
    for (const key of keys) {
      for (const [a, b] of this.orders) if (mayMeet(a, key)) keys.add(b);
    }
    return (early && !late) || [...keys].slice(1).some((key) => mayMeet(key, then.key));
  }

  private disableSoft({ block, frame }: Framed, at: number): void {
    for (const { path, after } of block.disabled) {
      const rules = after === at && this.variables.get(frame.locate(path, [])?.key ?? '')?.rules;
      if (rules) rules.splice(0, rules.length, ...rules.filter(({ soft }) => !soft));
    }
  }

  /** Where `node` names something random. A bit or a slice of a variable names that variable. */
  private mentions(node: Node, frame: Frame, indexes: readonly string[]): Mention[] {
    const inner = (nodes: readonly Node[]): Mention[] =>
      nodes.flatMap((child) => this.mentions(child, frame, indexes));
    const path = pathOf(node);
    if (path === undefined) {
      const isFunction = node.type === 'Call' && node.children[0].type === 'Name';
      return inner(node.children.slice(node.type === 'Field' ? 0 : Number(isFunction)));
    }
    if (node.type === 'Index' && !indexes.includes(codeOf(node.children[1]))) {
      const whole = this.random(pathOf(node.children[0]) ?? '', frame, indexes);
      if (whole && this.isInteger(whole)) return inner(node.children);
    }
    const target = this.random(path, frame, indexes);
    return [...(target ? [{ ...target, node }] : []), ...inner(indexesIn(node))];
  }

  private random(path: string, frame: Frame, indexes: readonly string[]): Target | undefined {
    const target = frame.locate(path, indexes);
    if (!target || target.isCertain || this.subjects.has(target.key)) return target;
    const isNear = [...this.subjects].some((key) => mayMeet(key, target.key));
    return isNear && !isSize(target.key) ? target : undefined;
  }

  private isInteger({ key, declared, depth, isCompound }: Target): boolean {
    if (!declared || isCompound) return !isCompound && this.subjects.has(key);
    const type = attempt(() => this.symbols.typeOf(declared));
    if (!type || type instanceof Unsupported) return this.subjects.has(key);
    return depth > this.symbols.dimensionsOf(declared) || !type.element;
  }

  /** Takes `&&`, `->` and `?:` apart, and `||` where one side asks only about settings. */
  private add(constraint: Constraint, framed: Framed): void {
    const { guards, indexes } = constraint;
    const node = constraint.node && withoutGroups(constraint.node);
    if (!node || guards.some((guard) => !guard.node)) return this.addUnread(constraint, framed);
    const [a, b, c] = node.children;
    const addUnder = (own: Node, condition?: Node, holds = true): void => {
      const guard: Guard[] = condition ? [{ span: condition, node: condition, holds }] : [];
      this.add({ ...constraint, span: own, node: own, guards: [...guards, ...guard] }, framed);
    };
    const isFixed = (side: Node): boolean =>
      this.mentions(side, framed.frame, indexes).length === 0;
    const operator = operatorOf(node);
    if (operator === '&&') [a, c].forEach((side) => addUnder(side));
    else if (operator === '->') addUnder(c, a);
    else if (operator === '||' && isFixed(a)) addUnder(c, a, false);
    else if (operator === '||' && isFixed(c)) addUnder(a, c, false);
    else if (node.type === 'Choice') [b, c].forEach((side) => addUnder(side, a, side === b));
    else this.addWhole({ ...constraint, node }, framed);
  }

  private addUnread(constraint: Constraint, { frame, block, isBorrowed }: Framed): void {
    const omission = omissionOf(constraint, whyUnread(constraint));
    const paths = omission.text.replace(/\s*\.\s*/g, '.').match(/[A-Za-z_`$][\w$.]*/g) ?? [];
    const keys = paths.flatMap((path) => this.random(path, frame, constraint.indexes)?.key ?? []);
    const mayMatter =
      !block.isLoose || keys.length > 0 || /\b(?:dist|inside)\b/.test(omission.text);
    if (mayMatter) this.marks.push({ omission, keys, isBorrowed });
  }

  private addWhole(constraint: Constraint & { node: Node }, framed: Framed): void {
    const { block, frame, isBorrowed } = framed;
    const { node, guards, indexes, span } = constraint;
    const mentionsIn = (own: Node | undefined): Mention[] =>
      own ? this.mentions(own, frame, indexes) : [];
    const omit = (reason: string, named: readonly Target[]): void => {
      const keys = named.map(({ key }) => key);
      this.marks.push({ omission: omissionOf(constraint, reason), keys, isBorrowed });
    };
    let own = mentionsIn(node);
    const asked = guards.flatMap((guard) => mentionsIn(guard.node));
    const weighed = node.type === 'Dist' ? withoutGroups(node.children[0]) : undefined;
    if (own.length === 0) {
      if (weighed) omit(`${quote(lineOf(weighed))} is not random here`, asked);
      else if (asked.length > 0) omit(NO_SOLVER, asked);
      return;
    }
    let expression: Node | undefined;
    if (weighed && weighed !== own[0].node && mentionsIn(weighed).length === own.length) {
      // The expression gets the card, and the variables in it do without.
      omit('it weighs an expression, which has a variable of its own', own);
      expression = weighed;
      this.expressions.set(codeOf(weighed), own);
      own = [{ key: codeOf(weighed), isCertain: true, depth: 0, node: weighed }];
    }
    const [subject] = own;
    const isSubject = (one: Mention): boolean =>
      one.key === subject.key && indexesOf(one.node) === indexesOf(subject.node);
    if (!own.every(isSubject) || subject.isCompound) return omit(NO_SOLVER, own);
    // A loop that the variable has no index of makes many constraints of one.
    const texts = [span, ...guards.map((guard) => guard.span)].map(textOf).join(' ');
    const isIn = (text: string, index: string): boolean => text.split(/[^\w$]+/).includes(index);
    const isForeign = (index: string): boolean =>
      isIn(texts, index) && !isIn(textOf(subject.node), index);
    if (indexes.some(isForeign)) return omit('it holds for each element of another array', own);

    const ownGuards = guards.filter((guard) => mentionsIn(guard.node).some(isSubject));
    const isMixed = ownGuards.some((guard) => weighed ?? !mentionsIn(guard.node).every(isSubject));
    const others = asked.filter((one) => !isSubject(one));
    const isTangled = (one: Mention): boolean => one.isCompound || mayMeet(one.key, subject.key);
    if (isMixed || others.some(isTangled)) return omit(NO_SOLVER, [...own, ...asked]);

    const variable = this.variable(subject, span, expression);
    const draws = new Map(others.map((one) => [one.node, this.variable(one, one.node)]));
    const isCyclic = variable.declared?.kind === 'randc' && draws.size > 0;
    const needed = [...reached(draws.values(), askedBy)];
    if (isCyclic || needed.some((one) => one === variable || this.solvesBefore(variable, one))) {
      return omit(NO_SOLVER, [...own, ...asked]);
    }
    for (const one of draws.values()) if (this.solvesBefore(one, variable)) variable.after.add(one);
    if (!isBorrowed) this.wanted.add(variable);
    const { text } = omissionOf(constraint, '');
    if (weighed && variable.rules.some((rule) => omissionOf(rule, '').text === text)) return;
    variable.rules.push({
      ...constraint,
      guards: guards.filter((guard) => !ownGuards.includes(guard)),
      ownGuards,
      scope: frame.scope,
      blockName: block.name,
      subjects: new Set([...own, ...asked].filter(isSubject).map((one) => one.node)),
      draws,
    });
  }

  /** What a `foreach` says of every element holds of `a[0]` too. */
  private shareAmongElements(): void {
    for (const variable of this.variables.values()) {
      const general = this.variables.get(anyElement(variable.key));
      if (!general || general === variable || variable.expression) continue;
      const isPlain = (rule: Rule): boolean => {
        const words = omissionOf(rule, '').text.split(/[^\w$]+/);
        const uses = words.filter((word) => rule.indexes.includes(word)).length;
        return rule.draws.size === 0 && uses <= rule.subjects.size * rule.indexes.length;
      };
      variable.rules.unshift(...general.rules.filter(isPlain));
      for (const rule of general.rules.filter((one) => !isPlain(one))) {
        variable.lacks.push(omissionOf(rule, 'it depends on the index'));
      }
    }
  }

  /** A whole and what is in it are drawn apart, so each lacks the rules of the other. */
  private separate(): void {
    const all = [...this.variables.values()];
    const lack = (variable: RandomVariable, { rules }: RandomVariable): void => {
      for (const rule of rules) variable.lacks.push(omissionOf(rule, NO_SOLVER));
    };
    for (const inner of all) {
      for (const { key } of this.expressions.get(inner.key) ?? []) {
        const whole = this.variables.get(key);
        if (whole) lack(inner, whole);
      }
      if (inner.expression || !/[.[]/.test(inner.key)) continue;
      for (const outer of all.filter((one) => one !== inner && isWithin(inner.key, one.key))) {
        if (outer.rules.length === 0) this.wanted.delete(outer);
        lack(outer, inner);
        lack(inner, outer);
      }
    }
  }
}

/** The paths that a constraint seems to be about, each with what it is compared to. */
function candidatesIn(
  whole: Node,
  isLoose = false,
  mayBeBare = !isLoose,
): { subject: Node; other?: Node }[] {
  const node = withoutGroups(whole);
  const [a, b, c] = node.children;
  const operator = operatorOf(node);
  const first = (side: Node, other?: Node): { subject: Node; other?: Node }[] => {
    if (pathOf(side) !== undefined) return [{ subject: side, other }];
    const inner = side.children.filter(({ type }) => type !== 'Operator');
    const next = inner.at(side.type === 'Call' || side.type === 'Cast' ? 1 : 0);
    return next ? first(next, other) : [];
  };
  if (operator === '!') return candidatesIn(b, isLoose, mayBeBare);
  if (operator === '->') return candidatesIn(c, isLoose, mayBeBare);
  if (operator === '&&' || operator === '||') {
    return [a, c].flatMap((side) => candidatesIn(side, isLoose, mayBeBare && operator === '&&'));
  }
  if (node.type === 'Dist' || node.type === 'Inside') return first(a);
  // By itself, `a <= b;` is more likely an assignment.
  if (!COMPARISON.test(operator)) return mayBeBare && node.type !== 'Choice' ? first(node) : [];
  if (isLoose && operator === '<=') return [];
  const isConstant = (side: Node): boolean => /^[A-Z\d'`-]|::/.test(codeOf(side));
  return isConstant(a) && !isConstant(c) ? first(c, a) : first(a, c);
}

/** The expressions in the brackets of a path. */
function indexesIn(path: Node): Node[] {
  if (path.type === 'Name') return [];
  return [...indexesIn(path.children[0]), ...(path.type === 'Index' ? [path.children[1]] : [])];
}

/** `a[i]` and `a[j]` have one key, but are two draws. */
function indexesOf(node: Node): string {
  return pathOf(node) === undefined ? '' : indexesIn(node).map(codeOf).join();
}

/** A slip in a plain `dist` or `inside` is told apart. */
function whyUnread({ span, node }: Constraint): string {
  const text = textOf(span);
  if (text.startsWith('`')) return 'its macro is not in this text';
  if (node || !/^[\w.]+\s+(?:dist|inside)\b[^}]*\}?$/.test(text)) return NO_SOLVER;
  const rest = textOf({ ...span, from: faultIn(span) }).trim();
  return rest ? `it could not be read from ${quote(shorten(rest, 20))} on` : 'it is cut short';
}
