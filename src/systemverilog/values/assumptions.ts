// What is written for a stand-in must be right for whatever is filled in. So two open terms are
// compared by a proof where there is one, and otherwise the likelier order is assumed, and becomes
// a question that turns red when it is not so.

import { literal, ONE, openTerms, plus, times, valueNow, WORDS, ZERO } from './term.js';
import type { StandIn, Term } from './term.js';

/** Terms that are not taken apart, each with its factor, and a number. */
interface Sum {
  readonly addends: ReadonlyMap<string, { readonly term: Term; readonly factor: bigint }>;
  readonly rest: bigint;
}

export interface Claim {
  /** As a question. Absent where it only guides the choice of the stand-ins' values. */
  readonly text?: string;
  readonly terms: readonly Term[];
  holds(): boolean;
}

/** Proofs look at no more facts than this, so that long lists stay quick. */
const MOST_CONSULTED = 60;

const SUMS = new WeakMap<Term, Sum>();

export class Assumptions {
  /** Each is 0 or more. */
  private readonly facts: (Sum & { readonly claim: Claim })[] = [];
  private readonly others: Claim[] = [];

  /** Whether `a + gap <= b`, whatever is filled in. */
  proves(a: Term, b: Term, gap = 0n): boolean {
    if (!a.open && !b.open) return a.value + gap <= b.value;
    return follows(difference(a, b, gap), this.facts);
  }

  /** Takes it that `a + gap <= b`. False where that cannot be. Throws where no question can say it. */
  assume(a: Term, b: Term, gap = 0n): boolean {
    if (this.proves(a, b, gap)) return true;
    if (this.proves(b, a, 1n - gap)) return false;
    const fact = difference(a, b, gap);
    const [first, ...more] = fact.addends.values();
    if (more.length === 0 && first.term.ones && first.factor === 1n) {
      return this.assume(literal(BigInt((-fact.rest).toString(2).length)), first.term.ones);
    }
    // What passes the top of a word gets a warning from Rvs itself.
    if (!b.open && b.value >= WORDS / 2n - 2n) this.wish(a, b, gap);
    else this.facts.push({ ...fact, claim: claimOf(fact) });
    return true;
  }

  /** The stand-ins should start with `a + gap <= b`, although nothing depends on it. */
  wish(a: Term, b: Term, gap = 0n): void {
    if (!a.open && !b.open) return;
    this.claim({ terms: [a, b], holds: () => valueNow(a) + gap <= valueNow(b) });
  }

  claim(claim: Claim): void {
    this.others.push(claim);
  }

  /** Takes it that Rvs's operators do to these terms what SystemVerilog's do. */
  admit(terms: readonly Term[]): void {
    for (const { operator, operands } of openTerms(terms)) {
      if (!operands) continue;
      const [a, b] = operands;
      if (operator === '/' || operator === '%') this.assume(ONE, b);
      if (operator === '/' || operator === '%' || operator === '>>') this.assume(ZERO, a);
      if (operator !== '<<' && operator !== '>>') continue;
      this.assume(b, literal(31n));
      this.assume(ZERO, b);
    }
  }

  /** Whether these are proved to rule out something that `other` takes for true. */
  contradict(other: Assumptions): boolean {
    const opposite = (fact: Sum): Sum => added(sumOf(literal(-1n)), fact, -1n);
    return other.facts.some((fact) => follows(opposite(fact), this.facts));
  }

  adopt({ facts, others }: Assumptions): void {
    for (const fact of facts) if (!follows(fact, this.facts)) this.facts.push(fact);
    for (const claim of others) this.others.push(claim);
  }

  /** Without those that follow from the rest. */
  claims(): Claim[] {
    const kept = new Set(this.facts);
    for (const fact of this.facts) {
      kept.delete(fact);
      if (!follows(fact, [...kept])) kept.add(fact);
    }
    return [...Array.from(kept, ({ claim }) => claim), ...this.others];
  }
}

export function standInsOf({ terms }: Claim): StandIn[] {
  return [...new Set(openTerms(terms).flatMap(({ standIn }) => standIn ?? []))];
}

function sumOf(term: Term): Sum {
  if (!term.open) return { addends: new Map(), rest: term.value };
  const sum = SUMS.get(term) ?? findSum(term);
  SUMS.set(term, sum);
  return sum;
}

function findSum(term: Term): Sum {
  const { base, offset = 0n, meaning, operator, operands, most } = term;
  // A truth says more by its bounds than by its formula.
  if (most === undefined) {
    if (base) return added(sumOf(base), sumOf(literal(offset)), 1n);
    if (meaning && !term.text.startsWith('~')) return sumOf(meaning);
    const [a, b] = operands ?? [term, term];
    if (operator === '+') return added(sumOf(a), sumOf(b), 1n);
    if (operator === '-') return added(sumOf(a), sumOf(b), -1n);
    if (operator === '*' && !a.open) return added(sumOf(ZERO), sumOf(b), a.value);
    if (operator === '*' && !b.open) return added(sumOf(ZERO), sumOf(a), b.value);
  }
  return { addends: new Map([[term.text, { term, factor: 1n }]]), rest: 0n };
}

/** `a + b * scale`. */
function added(a: Sum, b: Sum, scale: bigint): Sum {
  const addends = new Map(a.addends);
  for (const [text, { term, factor: own }] of b.addends) {
    const factor = (addends.get(text)?.factor ?? 0n) + own * scale;
    if (factor === 0n) addends.delete(text);
    else addends.set(text, { term, factor });
  }
  return { addends, rest: a.rest + b.rest * scale };
}

function difference(a: Term, b: Term, gap: bigint): Sum {
  const { addends, rest } = added(sumOf(b), sumOf(a), -1n);
  return { addends, rest: rest - gap };
}

/** Whether it is 0 or more by its terms' bounds, with the help of at most `steps` facts. */
function follows(sum: Sum, facts: readonly Sum[], steps = 2): boolean {
  let lowest = sum.rest;
  for (const { term, factor } of sum.addends.values()) {
    lowest += factor * (factor > 0n ? (term.least ?? 0n) : (term.most ?? WORDS - 1n));
  }
  if (lowest >= 0n || steps === 0) return lowest >= 0n;
  const helps = ({ addends }: Sum): boolean =>
    [...addends].some(([text, { factor }]) => (sum.addends.get(text)?.factor ?? 0n) * factor > 0n);
  const near = facts.slice(-MOST_CONSULTED);
  return near.some((fact) => helps(fact) && follows(added(sum, fact, -1n), near, steps - 1));
}

export function questionOf(a: Term, operator: '<' | '!=', b: Term): string {
  const [low, high] = sidesOf(difference(a, b, 0n));
  return `${low.text} ${operator} ${high.text}`;
}

/** What it subtracts and what it adds. A question's arithmetic wraps, so it must subtract nothing. */
function sidesOf({ addends, rest }: Sum): Term[] {
  return [-1n, 1n].map((sign) =>
    [...addends.values()]
      .filter(({ factor }) => factor * sign > 0n)
      .map(({ term, factor }) => times(literal(factor * sign), term))
      .reduce((a, b) => plus(a, b), literal(rest * sign > 0n ? rest * sign : 0n)),
  );
}

function claimOf(fact: Sum): Claim {
  const [low, high] = sidesOf(fact);
  let text = `${low.text} <= ${high.text}`;
  if (!low.open) text = `${high.text} >= ${low.text}`;
  else if (high.open && fact.rest === -1n) text = questionOf(plus(low, -1n), '<', high);
  return { text, terms: [low, high], holds: () => valueNow(low) <= valueNow(high) };
}
