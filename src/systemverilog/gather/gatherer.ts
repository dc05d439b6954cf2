import { quote, shorten, textOf, type Span } from '../../syntax/source.js';
import { codeOf, faultIn, lineOf, operatorOf, pathOf, withoutGroups } from '../read/parse.js';
import type { Node } from '../read/parse.js';
import type { Constraint, ConstraintBlock, Declared, Guard } from '../read/scope.js';
import { attempt, Unsupported } from '../unsupported.js';
import { COMPARISON } from '../values/readCondition.js';
import type { Symbols } from '../values/symbols.js';
import type { Write } from './afterwards.js';
import { Frame, isSize, isWithin, mayMeet, type Located } from './frame.js';
import { lackAfterwards, omissionOf } from './variable.js';
import type { Assignment, BoundConstraint, Omission, RandomVariable } from './variable.js';

const AFTERWARDS = 'Rvs follows only plain assignments in `post_randomize`';

/** Constraints, and how their names are read. */
export interface Framed {
  readonly block: ConstraintBlock;
  readonly frame: Frame;
  /** They are another class's, and matter only for the variables that this one speaks of. */
  readonly isBorrowed?: boolean;
}

/** A place that names something random. */
interface Mention extends Located {
  readonly node: Node;
}

/** Finds the random variables of one `randomize`, and those that each of its constraints names. */
export class Gatherer {
  readonly variables = new Map<string, RandomVariable>();
  /** The variables that are wanted for their own sake. */
  readonly wanted = new Set<RandomVariable>();
  /** In the order of their priority, the lowest first. */
  readonly constraints: BoundConstraint[] = [];
  readonly assignments: Assignment[] = [];
  readonly omissions: Omission[] = [];
  /** The keys of each `solve … before`. */
  readonly orders: [string, string][] = [];
  /** The keys that some constraint is about, which shows what is random where no declaration does. */
  private readonly subjects = new Set<string>();
  private readonly marks: { omission: Omission; keys: string[] }[] = [];

  /** `memories` are the fields that hold something of the last call. */
  constructor(
    private readonly symbols: Symbols,
    private readonly memories: readonly Declared[],
  ) {}

  variable(target: Located, span: Span): RandomVariable {
    const { key, declared } = target;
    const variable = this.variables.get(key) ?? {
      ...target,
      ...{ span: declared?.statement ?? span, lacks: [], lacksAfterwards: [] },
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
        // Each object of a class has its own soft constraints.
        this.add(constraint, { ...constraint }, one);
      });
      this.disableSoft(one, one.block.constraints.length);
    }
    this.separate();
    for (const { omission, keys } of this.marks) {
      for (const { key, lacks } of this.variables.values()) {
        if (keys.some((one) => mayMeet(one, key))) lacks.push(omission);
      }
    }
  }

  /** Follows the plain assignments of `post_randomize`, and marks what else it writes. */
  follow(writes: readonly Write[], targets: readonly string[]): void {
    const writtenBy = ({ path }: Write): RandomVariable[] =>
      [...this.variables.values()].filter(
        ({ key }) => !path || isWithin(key.replace(/\[[^\]]*\]/g, ''), path),
      );
    const others = writes.filter((write) => !write.value || !this.variables.has(write.path));
    for (const write of writes) {
      const assignment = this.assignmentOf(
        write,
        this.variables.get(write.path)?.isMemory ? writes.filter((one) => one !== write) : others,
        targets,
      );
      if (assignment) {
        this.assignments.push(assignment);
        continue;
      }
      others.push(write);
      const omission = { span: write.span, text: statementOf(write), reason: AFTERWARDS };
      for (const variable of writtenBy(write)) lackAfterwards(variable, omission);
    }
  }

  /** Marks the constraints on a setting that these writes change from one call to the next. */
  markChanging(writes: readonly Write[]): void {
    for (const constraint of this.constraints) {
      const names = omissionOf(constraint, '').text.split(/[^\w$.]+/);
      const write = writes.find(
        ({ path }) =>
          path &&
          !this.subjects.has(path) &&
          !this.isDrawn(path) &&
          names.some((name) => isWithin(name.replace(/^this\./, ''), path)),
      );
      if (!write) continue;
      const omission = {
        span: write.span,
        text: statementOf(write),
        reason: 'Rvs does not follow what changes between calls',
      };
      for (const { lacks } of constraint.draws.values()) lacks.push(omission);
    }
  }

  private isDrawn(path: string): boolean {
    return [...this.variables.keys()].some((key) => isWithin(key, path));
  }

  /** Undefined unless its value comes from random variables and from settings that stay as they are. */
  private assignmentOf(
    { span, path, value }: Write,
    others: readonly Write[],
    targets: readonly string[],
  ): Assignment | undefined {
    const variable = this.variables.get(path);
    if (!variable || !value) return undefined;
    const { node, scope } = value;
    const text = textOf(node);
    const mentions = this.mentions(node, new Frame(this.symbols, scope, { targets }), []);
    const isUnsteady = (name: string): boolean =>
      scope.declared.has(name) || others.some((other) => isWithin(name, other.path));
    const hasCall = /(?<!\$countones|\$clog2|\$bits|\.size)(?<=\w)\s*\(|\$(?:u?random|time)/.test(
      text,
    );
    const isLate = !variable.isMemory && mentions.some(({ isMemory }) => isMemory);
    if (
      hasCall ||
      isLate ||
      text.split(/[^\w$.]+/).some(isUnsteady) ||
      whyApart(mentions, [node], [])
    )
      return undefined;
    const draws = new Map(mentions.map((one) => [one.node, this.variable(one, one.node)]));
    return { span, variable, node, scope, draws };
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

  private disableSoft({ block, frame }: Framed, at: number): void {
    for (const { path, after, guards } of block.disabled) {
      const variable = after === at && this.variables.get(frame.locate(path, [])?.key ?? '');
      if (!variable) continue;
      const isKnown = guards.every(
        ({ node }) => node && this.mentions(node, frame, []).length === 0,
      );
      for (const constraint of this.constraints) {
        const { soft, node, draws, disabledIf } = constraint;
        // One that names the variable only in its conditions stays.
        const isAbout = [...draws].some(([{ from }, one]) => one === variable && from >= node.from);
        if (!soft || !isAbout) continue;
        if (isKnown) disabledIf.push({ guards, scope: frame.scope });
        else
          variable.lacks.push({
            ...omissionOf(constraint, 'a random condition disables it'),
            holds: true,
          });
      }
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

  private random(path: string, frame: Frame, indexes: readonly string[]): Located | undefined {
    const declared = this.memories.find(
      (one) => one.name === path && this.symbols.declaration(path, frame.scope) === one,
    );
    if (declared && !frame.randomized.prefix)
      return { key: path, declared, depth: 0, isCertain: true, isMemory: true };
    const target = frame.locate(path, indexes);
    if (!target || target.isCertain || this.subjects.has(target.key)) return target;
    const isNear = [...this.subjects].some((key) => mayMeet(key, target.key));
    return isNear && !isSize(target.key) ? target : undefined;
  }

  private isInteger({ key, declared, depth, isCompound }: Located): boolean {
    if (!declared || isCompound) return !isCompound && this.subjects.has(key);
    const type = attempt(() => this.symbols.typeOf(declared));
    if (!type || type instanceof Unsupported) return this.subjects.has(key);
    return depth > this.symbols.dimensionsOf(declared) || !type.element;
  }

  /** Takes `&&`, `->` and `?:` apart, since a `dist` may stand in them and one part may have no Rvs. */
  private add(constraint: Constraint, whole: Constraint, framed: Framed): void {
    const { guards } = constraint;
    const node = constraint.node && withoutGroups(constraint.node);
    if (!node || guards.some((guard) => !guard.node)) return this.addUnread(constraint, framed);
    const [a, b, c] = node.children;
    const addUnder = (own: Node, condition?: Node, holds = true): void => {
      const guard: Guard[] = condition ? [{ span: condition, node: condition, holds }] : [];
      this.add(
        { ...constraint, span: own, node: own, guards: [...guards, ...guard] },
        whole,
        framed,
      );
    };
    const operator = operatorOf(node);
    if (operator === '&&') [a, c].forEach((side) => addUnder(side));
    else if (operator === '->') addUnder(c, a);
    else if (node.type === 'Choice') [b, c].forEach((side) => addUnder(side, a, side === b));
    else this.bind({ ...constraint, node }, whole, framed);
  }

  private omit(omission: Omission, keys: string[], { isBorrowed }: Framed): void {
    this.marks.push({ omission, keys });
    if (!isBorrowed) this.omissions.push(omission);
  }

  private addUnread(constraint: Constraint, framed: Framed): void {
    const omission = omissionOf(constraint, whyUnread(constraint));
    const paths = omission.text.replace(/\s*\.\s*/g, '.').match(/[A-Za-z_`$][\w$.]*/g) ?? [];
    const keys = paths.flatMap(
      (path) => this.random(path, framed.frame, constraint.indexes)?.key ?? [],
    );
    const mayMatter =
      !framed.block.isLoose || keys.length > 0 || /\b(?:dist|inside)\b/.test(omission.text);
    if (mayMatter) this.omit(omission, keys, framed);
  }

  private bind(constraint: Constraint & { node: Node }, whole: Constraint, framed: Framed): void {
    const { block, frame, isBorrowed } = framed;
    const { node, guards, indexes } = constraint;
    const nodes = [...guards.flatMap((guard) => guard.node ?? []), node];
    const mentions = nodes.flatMap((one) => this.mentions(one, frame, indexes));
    const weighed = node.type === 'Dist' ? node.children[0] : undefined;
    const isIdle = weighed && this.mentions(weighed, frame, indexes).length === 0;
    const reason = isIdle
      ? `${quote(lineOf(weighed))} is not random here`
      : whyApart(mentions, nodes, indexes);
    if (mentions.length === 0 && !weighed) return;
    if (reason)
      return this.omit(
        omissionOf(constraint, reason),
        mentions.map(({ key }) => key),
        framed,
      );
    const draws = new Map(mentions.map((one) => [one.node, this.variable(one, one.node)]));
    if (!isBorrowed) for (const variable of draws.values()) this.wanted.add(variable);
    this.constraints.push({
      ...constraint,
      scope: frame.scope,
      blockName: block.name,
      draws,
      whole,
      disabledIf: [],
    });
  }

  /** A whole and what is in it are drawn apart, so each lacks the constraints of the other. */
  private separate(): void {
    const all = [...this.variables.values()];
    const constraintsOn = (variable: RandomVariable): BoundConstraint[] =>
      this.constraints.filter(({ draws }) => [...draws.values()].includes(variable));
    const lack = (variable: RandomVariable, other: RandomVariable): void => {
      for (const one of constraintsOn(other))
        variable.lacks.push(omissionOf(one, 'a whole and its parts are drawn apart'));
    };
    for (const inner of all.filter(({ key }) => /[.[]/.test(key))) {
      for (const outer of all.filter((one) => one !== inner && isWithin(inner.key, one.key))) {
        if (constraintsOn(outer).length === 0) this.wanted.delete(outer);
        lack(outer, inner);
        lack(inner, outer);
      }
    }
  }
}

function statementOf({ span }: Write): string {
  return lineOf(span).replace(/;$/, '');
}

/** A row has one element of each array, and no whole array or object. Says why that is not enough. */
function whyApart(
  mentions: readonly Mention[],
  nodes: readonly Node[],
  indexes: readonly string[],
): string | undefined {
  const compound = mentions.find(({ isCompound }) => isCompound);
  if (compound) return `${quote(lineOf(compound.node))} is more than one variable`;
  const isLooped = (node: Node): boolean => indexes.includes(codeOf(node));
  const isMention = (node: Node): boolean => mentions.some((one) => one.node === node);
  const varies = (node: Node): boolean =>
    isLooped(node) || isMention(node) || node.children.some(varies);
  const usesIndex = (node: Node): boolean =>
    isMention(node)
      ? indexesIn(node).some((index) => !isLooped(index) && varies(index))
      : isLooped(node) || node.children.some(usesIndex);
  if (nodes.some(usesIndex)) return 'it depends on an index, and a row has one element of an array';
  const loops = new Set(
    mentions.map(({ node }) => indexesIn(node).filter(isLooped).map(codeOf).join()),
  );
  const meet = (a: Mention, b: Mention): boolean =>
    a.key !== b.key && a.key.includes('[]') && mayMeet(a.key, b.key);
  loops.delete('');
  const relates = loops.size > 1 || mentions.some((a) => mentions.some((b) => meet(a, b)));
  return relates ? 'it relates elements, and a row has one element of an array' : undefined;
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
    if (side.type === 'Join') return inner.flatMap((part) => first(part, other));
    const next = inner.at(side.type === 'Call' || side.type === 'Cast' ? 1 : 0);
    return next ? first(next, other) : [];
  };
  if (operator === '!') return candidatesIn(b, isLoose, mayBeBare);
  if (operator === '->') return candidatesIn(c, isLoose, mayBeBare);
  if (operator === '&&' || operator === '||') {
    return [a, c].flatMap((side) => candidatesIn(side, isLoose, mayBeBare && operator === '&&'));
  }
  if (node.type === 'Unique') return node.children.flatMap((one) => first(one));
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

/** A slip in a plain `dist` or `inside` is told apart. */
function whyUnread({ span }: Constraint): string {
  const text = textOf(span);
  if (text.startsWith('`')) return 'its macro is not in this text';
  if (!/^[\w.]+\s+(?:dist|inside)\b[^}]*\}?$/.test(text)) return 'it could not be read';
  const rest = textOf({ ...span, from: faultIn(span) }).trim();
  return rest ? `it could not be read from ${quote(shorten(rest, 20))} on` : 'it is cut short';
}
