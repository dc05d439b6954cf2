import type { Span } from '../../syntax/source.js';
import { anyElement, isSize, mayMeet } from '../gather/frame.js';
import type { Group } from '../gather/gatherVariables.js';
import { lackAfterwards, omissionOf } from '../gather/variable.js';
import type { Bound, BoundConstraint, Omission, RandomVariable } from '../gather/variable.js';
import type { Remark } from '../notes.js';
import type { Guard } from '../read/scope.js';
import { attempt, TOO_WIDE, Unsupported } from '../unsupported.js';
import type { Assumptions } from '../values/assumptions.js';
import { all, any, FALSE, membersOf, not } from '../values/conditions.js';
import { Expressions } from '../values/expressions.js';
import { substituted } from '../values/parts.js';
import { isOpen } from '../values/ranges.js';
import {
  ALL_ONES,
  boundsOfWidth,
  draw,
  drawsOf,
  isNumber,
  spanning,
  WORD,
} from '../values/snippet.js';
import type { Snippet } from '../values/snippet.js';
import type { Symbols } from '../values/symbols.js';
import { typeOfWidth, type Type } from '../values/type.js';
import type { Drawn } from './arithmetic.js';
import { Translator, type Dist } from './translator.js';

/** A random variable with the type and the names that it has in the result: two, for its halves. */
export interface Named {
  readonly source: RandomVariable;
  readonly type: Type | undefined;
  readonly names: readonly string[];
}

/** One word that is drawn. */
export interface Variable {
  readonly name: string;
  readonly source: RandomVariable;
  readonly type: Type | undefined;
  /** Its name as a snippet, with the bounds of its values. */
  readonly draw: Snippet;
  /** Its largest value, where its type is not in the text. */
  largest(): Snippet;
}

/** A condition that holds in every row in which its guards do. */
export interface Clause {
  readonly origin: BoundConstraint;
  readonly guards: readonly Snippet[];
  readonly body: Snippet;
  readonly dist?: Dist;
  /** It is soft, and may yet be dropped. */
  readonly isSoft: boolean;
  /** What reading it took for true of the stand-ins. */
  readonly assumptions: Assumptions;
  readonly draws: readonly string[];
}

/** The constraints of one group in the terms of Rvs. */
export interface Problem {
  readonly variables: readonly Variable[];
  readonly clauses: readonly Clause[];
  /** The names in each `solve … before`. */
  readonly orders: readonly (readonly [string, string])[];
  readonly assignments: readonly { name: string; value: Snippet; span: Span }[];
  /** By the name of the first variable that each is about. */
  readonly remarks: ReadonlyMap<string, readonly Remark[]>;
}

const CONDITIONS = new WeakMap<Clause, Snippet>();

/** The clause, or one for each part of its `&&`. The last has its weights. */
export function clausesOf(clause: Omit<Clause, 'draws'>): Clause[] {
  const guards = clause.guards.filter((guard) => !isNumber(guard, 1n));
  if (guards.some((guard) => isNumber(guard))) return [];
  return membersOf('all', clause.body).flatMap((body, i, { length }) => {
    const dist = i === length - 1 && clause.dist?.draws.length ? clause.dist : undefined;
    const draws = drawsOf([...guards, body, ...(dist ? [dist] : [])]);
    return isNumber(body, 1n) && !dist ? [] : { ...clause, guards, body, dist, draws };
  });
}

/** It with other snippets in place of its draws. */
export function rewritten(clause: Clause, replace: (draw: Snippet) => Snippet): Clause[] {
  const inner = (snippet: Snippet): Snippet => substituted(snippet, replace);
  const items = clause.dist?.items.map((item) => ({ ...item, condition: inner(item.condition) }));
  const draws = drawsOf(items?.map(({ condition }) => condition) ?? []);
  const dist = clause.dist && items && { ...clause.dist, items, draws };
  return clausesOf({ ...clause, guards: clause.guards.map(inner), body: inner(clause.body), dist });
}

/** That it holds, as one condition. */
export function conditionOf(clause: Clause): Snippet {
  const condition = CONDITIONS.get(clause) ?? any([...clause.guards.map(not), clause.body]);
  CONDITIONS.set(clause, condition);
  return condition;
}

/** Constraints that have no Rvs are added to the `lacks` of their variables. */
export function readProblem(group: Group, named: readonly Named[], symbols: Symbols): Problem {
  const first = new ProblemReader(group, named, symbols, new Set());
  // A variable of no known type is unsigned, unless a constraint holds it against values below 0.
  if (named.some(({ type }) => !type))
    for (const one of group.constraints) attempt(() => first.translate(one));
  return new ProblemReader(group, named, symbols, first.negatives).read();
}

class ProblemReader {
  readonly negatives = new Set<RandomVariable>();
  private readonly words = new Map<RandomVariable, Variable[]>();
  private readonly drawn = new Map<RandomVariable, Drawn>();
  private readonly remarks = new Map<string, Remark[]>();

  constructor(
    private readonly group: Group,
    named: readonly Named[],
    private readonly symbols: Symbols,
    signed: ReadonlySet<RandomVariable>,
  ) {
    const subjects = new Set(
      group.constraints.flatMap(({ node, draws }) =>
        [...draws].flatMap(([{ from }, one]) => (from >= node.from ? one : [])),
      ),
    );
    for (const { source, type, names } of named) {
      const largest = this.largestOf(source, names[0], signed.has(source), subjects.has(source));
      const types =
        type && type.width > 32
          ? [typeOfWidth(type.width - 32, type.signed), typeOfWidth(32)]
          : [type];
      const words = types.slice(-names.length).map((own, i) => {
        const ends = own?.values.flatMap(({ low, high }) => [low.value, high.value]) ?? [];
        const isKnown = own && !own.values.some(isOpen);
        const bounds = isKnown
          ? spanning(ends)
          : isSize(source.key)
            ? boundsOfWidth(31, false)
            : boundsOfWidth(32, own?.signed ?? signed.has(source));
        return { name: names[i], source, type: own, draw: draw(names[i], bounds), largest };
      });
      this.words.set(source, words);
      const [low, high] = words.map((word) => word.draw).reverse();
      this.drawn.set(source, { type, low, high: type && type.width > 64 ? FALSE : high, largest });
    }
  }

  read(): Problem {
    const { constraints, orders, assignments } = this.group;
    const variables = [...this.words.values()].flat();
    const own = constraints.flatMap((constraint) => {
      const clauses = attempt(() => this.translate(constraint));
      if (!(clauses instanceof Unsupported)) return clauses;
      const omission = omissionOf(constraint, clauses.message);
      for (const { lacks } of new Set(constraint.draws.values())) lacks.push(omission);
      return [];
    });
    this.markVeryWide(constraints, own);
    const namesOf = (key: string): string[] =>
      variables.flatMap(({ name, source }) => (mayMeet(key, source.key) ? name : []));
    return {
      variables,
      clauses: own.flatMap((clause) => [clause, ...this.forElements(clause, variables)]),
      orders: orders.flatMap(([a, b]) =>
        namesOf(a).flatMap((first) => namesOf(b).map((then) => [first, then] as const)),
      ),
      assignments: assignments.flatMap((one) => this.assigned(one, one.variable, one.span)),
      remarks: this.remarks,
    };
  }

  translate(origin: BoundConstraint): Clause[] {
    const { node, disabledIf } = origin;
    const translator = this.translatorFor(origin);
    const truthsOf = (guards: readonly Guard[], by: Translator): Snippet[] =>
      guards.flatMap(({ node: own, holds }) =>
        own ? (holds ? by.truthOf(own) : not(by.truthOf(own))) : [],
      );
    const enabled = disabledIf.map(({ guards, scope }) =>
      not(all(truthsOf(guards, this.translatorFor({ node, scope, draws: new Map() })))),
    );
    const guards = [...enabled, ...truthsOf(origin.guards, translator)];
    translator.checkNumbers(node);
    const { body, dist } =
      node.type === 'Dist'
        ? translator.distOf(node)
        : {
            body: node.type === 'Unique' ? translator.uniqueOf(node) : translator.truthOf(node),
            dist: undefined,
          };
    const sources = [...origin.draws.values()];
    if (
      dist &&
      sources.some((one) => one.declared?.kind === 'randc' && dist.draws.includes(this.nameOf(one)))
    )
      throw new Unsupported('a `randc` variable cannot have a `dist`');
    for (const source of sources) {
      if (translator.negatives.has(this.drawnOf(source))) this.negatives.add(source);
    }
    const [about = this.nameOf(sources[0])] = body.draws;
    this.remarks.set(about, [...(this.remarks.get(about) ?? []), ...translator.remarks]);
    return clausesOf({
      origin,
      guards,
      body,
      dist,
      isSoft: origin.soft,
      assumptions: translator.assumptions,
    });
  }

  private assigned(value: Bound, source: RandomVariable, span: Span): Problem['assignments'] {
    const { type } = this.drawn.get(source) ?? {};
    const made = attempt(() => {
      if (!type || type.values.some(isOpen)) throw new Unsupported('a width is not in this text');
      if (type.width > 32) throw new Unsupported(TOO_WIDE);
      return this.translatorFor(value).assigned(value.node, type);
    });
    if (!(made instanceof Unsupported)) return [{ name: this.nameOf(source), value: made, span }];
    const omission: Omission = omissionOf(
      { span, node: undefined, soft: false, guards: [], indexes: [] },
      made.message,
    );
    lackAfterwards(source, omission);
    return [];
  }

  private translatorFor({ scope, draws }: Bound): Translator {
    const drawn = new Map(Array.from(draws, ([node, source]) => [node, this.drawnOf(source)]));
    return new Translator(new Expressions(this.symbols, scope), drawn);
  }

  private drawnOf(source: RandomVariable): Drawn {
    const drawn = this.drawn.get(source);
    if (!drawn) throw new Unsupported('the values of its variables are not known');
    return drawn;
  }

  private nameOf(source: RandomVariable): string {
    return this.drawnOf(source).low.text;
  }

  private largestOf(
    { key, span }: RandomVariable,
    name: string,
    isSigned: boolean,
    isSubject: boolean,
  ): () => Snippet {
    // A variable that only conditions ask about is most likely a small enum.
    const guess = isSize(key) ? 64n : !isSubject ? 3n : isSigned ? WORD.most / 2n : ALL_ONES.value;
    return () => this.symbols.largest(name, span, guess, `the largest ${key}`);
  }

  /** Past 64 bits only the low word is drawn, which is right where a constraint keeps the rest at 0. */
  private markVeryWide(constraints: readonly BoundConstraint[], clauses: readonly Clause[]): void {
    for (const [source, { type, low }] of this.drawn) {
      const own = constraints.find(({ draws }) => [...draws.values()].includes(source));
      if (!own || !type || type.width <= 64) continue;
      const confines = ({ guards, body, origin }: Clause): boolean =>
        guards.length === 0 &&
        !origin.soft &&
        body.kind === 'among' &&
        body.holds &&
        body.tested === low &&
        body.ranges.every(({ high }) => high.value < WORD.most) &&
        origin.node.type !== 'Dist';
      if (type.signed || !clauses.some(confines))
        source.lacks.push(omissionOf(own, 'Rvs follows no more than 64 bits'));
    }
  }

  /** What a `foreach` says of every element holds of `a[0]` too. */
  private forElements(clause: Clause, variables: readonly Variable[]): Clause[] {
    const general = variables.filter(
      ({ name, source }) => clause.draws.includes(name) && source.key.includes('[]'),
    );
    return variables.flatMap((one) => {
      const { key, lacks } = one.source;
      const model = general.find(
        ({ source }) => source.key !== key && source.key === anyElement(key),
      );
      if (!model) return [];
      const origin = { ...clause.origin, whole: { ...clause.origin.whole } };
      if (general.length === 1)
        return rewritten({ ...clause, origin }, (own) =>
          own.text === model.name ? one.draw : own,
        );
      lacks.push(
        omissionOf(clause.origin, 'it relates elements, and a row has one element of an array'),
      );
      return [];
    });
  }
}
