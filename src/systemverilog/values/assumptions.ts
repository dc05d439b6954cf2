// What is written for a stand-in must be right for whatever is filled in. So two open snippets are
// compared by a proof where there is one, and otherwise the likelier order is assumed, and becomes
// a question that turns red when it is not so.

import { openSnippets, valueNow } from './parts.js';
import { countOfOnes, literal, liesWithin, offsetOf, ONE, plus, times } from './snippet.js';
import { WORD, WORDS, ZERO, type Snippet } from './snippet.js';

/** Snippets that are not taken apart, each with its factor, and a number. */
interface Sum {
  readonly addends: ReadonlyMap<string, { readonly snippet: Snippet; readonly factor: bigint }>;
  readonly rest: bigint;
}

export interface Claim {
  /** As a question. Absent where it only guides the choice of the stand-ins' values. */
  readonly text?: string;
  readonly snippets: readonly Snippet[];
  holds(): boolean;
}

/** Proofs look at no more facts than this, so that long lists stay quick. */
const MOST_CONSULTED = 60;

const SUMS = new WeakMap<Snippet, Sum>();

export class Assumptions {
  /** Each is 0 or more. */
  private readonly facts: (Sum & { readonly claim: Claim })[] = [];
  private readonly others: Claim[] = [];

  /** Whether `a + gap <= b`, whatever is filled in. */
  proves(a: Snippet, b: Snippet, gap = 0n): boolean {
    if (!a.isOpen && !b.isOpen) return a.value + gap <= b.value;
    return follows(difference(a, b, gap), this.facts);
  }

  /** Takes it that `a + gap <= b`. False where that cannot be. Throws where no question can say it. */
  assume(a: Snippet, b: Snippet, gap = 0n): boolean {
    if (this.proves(a, b, gap)) return true;
    if (this.proves(b, a, 1n - gap)) return false;
    const fact = difference(a, b, gap);
    const [first, ...more] = fact.addends.values();
    const count = more.length === 0 && first.factor === 1n && countOfOnes(first.snippet);
    if (count) return this.assume(literal(BigInt((-fact.rest).toString(2).length)), count);
    // What passes the top of a word gets a warning from Rvs itself.
    if (!b.isOpen && b.value >= WORDS / 2n - 2n) this.prefer(a, b, gap);
    else this.facts.push({ ...fact, claim: claimOf(fact) });
    return true;
  }

  /** The stand-ins should start with `a + gap <= b`, although nothing depends on it. */
  prefer(a: Snippet, b: Snippet, gap = 0n): void {
    if (!a.isOpen && !b.isOpen) return;
    this.claim({ snippets: [a, b], holds: () => valueNow(a) + gap <= valueNow(b) });
  }

  claim(claim: Claim): void {
    this.others.push(claim);
  }

  /** Takes it that Rvs's operators do to these snippets what SystemVerilog's do. */
  admit(snippets: readonly Snippet[]): void {
    for (const snippet of openSnippets(snippets)) {
      if (snippet.kind !== 'operation' || snippet.draws.length > 0) continue;
      const { left: a, operator, right: b } = snippet;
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

  /** The same claims, to guide the choice of the stand-ins and to be asked nowhere. */
  asPreferences(): Claim[] {
    return this.claims().map((claim) => ({ ...claim, text: undefined }));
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

function sumOf(snippet: Snippet): Sum {
  if (!snippet.isOpen) return { addends: new Map(), rest: snippet.value };
  const sum = SUMS.get(snippet) ?? findSum(snippet);
  SUMS.set(snippet, sum);
  return sum;
}

function findSum(snippet: Snippet): Sum {
  const { base, offset } = offsetOf(snippet);
  if (base !== snippet) return added(sumOf(base), sumOf(literal(offset)), 1n);
  if (snippet.kind === 'alias') return sumOf(snippet.meaning);
  if (snippet.kind === 'operation') {
    const { left, operator, right } = snippet;
    if (operator === '+') return added(sumOf(left), sumOf(right), 1n);
    if (operator === '-') return added(sumOf(left), sumOf(right), -1n);
    if (operator === '*' && !left.isOpen) return added(sumOf(ZERO), sumOf(right), left.value);
    if (operator === '*' && !right.isOpen) return added(sumOf(ZERO), sumOf(left), right.value);
  }
  return { addends: new Map([[snippet.text, { snippet, factor: 1n }]]), rest: 0n };
}

/** `a + b * scale`. */
function added(a: Sum, b: Sum, scale: bigint): Sum {
  const addends = new Map(a.addends);
  for (const [text, { snippet, factor: own }] of b.addends) {
    const factor = (addends.get(text)?.factor ?? 0n) + own * scale;
    if (factor === 0n) addends.delete(text);
    else addends.set(text, { snippet, factor });
  }
  return { addends, rest: a.rest + b.rest * scale };
}

function difference(a: Snippet, b: Snippet, gap: bigint): Sum {
  const { addends, rest } = added(sumOf(b), sumOf(a), -1n);
  return { addends, rest: rest - gap };
}

/** Whether it is 0 or more by its snippets' bounds, with the help of at most `steps` facts. */
function follows(sum: Sum, facts: readonly Sum[], steps = 2): boolean {
  let lowest = sum.rest;
  for (const { snippet, factor } of sum.addends.values()) {
    const { least, most } = liesWithin(snippet, WORD) ? snippet : WORD;
    lowest += factor * (factor > 0n ? least : most);
  }
  if (lowest >= 0n || steps === 0) return lowest >= 0n;
  const helps = ({ addends }: Sum): boolean =>
    [...addends].some(([text, { factor }]) => (sum.addends.get(text)?.factor ?? 0n) * factor > 0n);
  const near = facts.slice(-MOST_CONSULTED);
  return near.some((fact) => helps(fact) && follows(added(sum, fact, -1n), near, steps - 1));
}

export function questionOf(a: Snippet, operator: '<' | '!=', b: Snippet): string {
  const [low, high] = sidesOf(difference(a, b, 0n));
  return `${low.text} ${operator} ${high.text}`;
}

/** What it subtracts and what it adds. A question's arithmetic wraps, so it must subtract nothing. */
function sidesOf({ addends, rest }: Sum): Snippet[] {
  return [-1n, 1n].map((sign) =>
    [...addends.values()]
      .filter(({ factor }) => factor * sign > 0n)
      .map(({ snippet, factor }) => times(literal(factor * sign), snippet))
      .reduce((a, b) => plus(a, b), literal(rest * sign > 0n ? rest * sign : 0n)),
  );
}

function claimOf(fact: Sum): Claim {
  const [low, high] = sidesOf(fact);
  let text = `${low.text} <= ${high.text}`;
  if (!low.isOpen) text = `${high.text} >= ${low.text}`;
  else if (high.isOpen && fact.rest === -1n) text = questionOf(plus(low, -1n), '<', high);
  return { text, snippets: [low, high], holds: () => valueNow(low) <= valueNow(high) };
}
