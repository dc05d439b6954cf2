import type { Diagnostic } from '../../syntax/diagnostic.js';
import { formatCount, quote } from '../../syntax/source.js';
import { LEVEL, type Fit } from './goodnessOfFit.js';
import type { ListReport, ListSite, PoolReport } from './listReport.js';
import type { StuckList } from './stuckList.js';

export interface Verdict {
  /** `warning`: no test has failed, but the variable may well not be what was meant. */
  readonly kind: 'consistent' | 'inconsistent' | 'too-few' | 'untested' | 'warning';
  readonly text: string;
  /** The figures of the test, where the verdict rests on one. */
  readonly figures?: string;
  /** The warning that the text speaks of. */
  readonly trap?: Diagnostic;
  /** Nothing else is amiss. */
  readonly onlyTrap?: true;
}

export interface Evidence {
  /** The test of the values, where they are independent and their shares are known. */
  readonly values: Fit | undefined;
  readonly lists: readonly ListReport[];
  /** Lists that were not watched, since there are too many. */
  readonly unwatched: number;
  readonly random: boolean;
  /** A warning on the variable's expression, or on that of one that it names. */
  readonly trap: Diagnostic | undefined;
  readonly stuck: StuckList | undefined;
}

const TRIED = ', in all tries';
const RARE_CAVEAT = '; too few draws to judge the rarest one by one';

function fitOf(list: ListReport): Fit | undefined {
  return list.kind === 'sample' ? list.fit : undefined;
}

function hasRare(fit: Fit | undefined): boolean {
  return fit?.kind === 'tested' && fit.rare > 0;
}

/** The level for each of these tests, so that all together keep to LEVEL (Bonferroni). */
export function levelOfEach({ values, lists }: Pick<Evidence, 'values' | 'lists'>): number {
  return LEVEL / Math.max(1, [values, ...lists.map(fitOf)].filter(Boolean).length);
}

function pValue(p: number): string {
  return p < 1e-15 ? 'p < 1e-15' : `p = ${p.toPrecision(2)}`;
}

/** χ² stands beside its own p. The p of both tests together is given only where it refutes. */
export function figuresOf(fit: Fit, level: number): string | undefined {
  if (fit.kind === 'impossible') return undefined;
  if (fit.degrees <= 1) return `exact binomial ${pValue(fit.p)}`;
  const own = `χ² = ${fit.statistic.toFixed(2)}, ${formatCount(fit.degrees)} df, ${pValue(fit.upperTail)}`;
  if (fit.p >= level) return own;
  return `${own}; exact tails, ${pValue(fit.tails)}; both together, ${pValue(fit.p)}`;
}

function judgeFit(fit: Fit, level: number, against: string): Verdict {
  if (fit.kind === 'impossible') {
    const text = `Not consistent with ${against}: something came up whose share is 0`;
    return { kind: 'inconsistent', text };
  }
  const figures = figuresOf(fit, level);
  if (fit.p < level) {
    const text = `Not consistent with ${against} (${pValue(fit.p)}); try another seed`;
    return { kind: 'inconsistent', text, figures };
  }
  if (fit.kind === 'too-few') return { kind: 'too-few', text: 'Too few draws to judge' };
  const text = `Consistent with ${against}${hasRare(fit) ? RARE_CAVEAT : ''}`;
  return { kind: 'consistent', text, figures };
}

function judgeCycles(pool: PoolReport): Verdict | undefined {
  const { finished, whole } = pool.cycles;
  // The cycles of one entry cannot fail to hold it.
  if (!pool.shuffles) {
    const text = 'The pool has only one entry, so it shuffles nothing and values repeat';
    return pool.repeats ? { kind: 'warning', text } : undefined;
  }
  if (finished === 0) return { kind: 'too-few', text: 'Too few draws to finish a cycle' };
  const hold = finished === 1 ? 'cycle holds' : 'cycles hold';
  const caveat = pool.repeats ? '; that counts entries, not values' : '';
  return {
    kind: whole === finished ? 'consistent' : 'inconsistent',
    text: `${formatCount(whole)} of ${formatCount(finished)} ${hold} exactly ${pool.contents}${pool.tried ? TRIED : ''}${caveat}`,
  };
}

/** No test can see a trap, since it holds the draws against what was written. */
function beside(trap: Diagnostic | undefined, verdict: Verdict): Verdict {
  if (!trap || verdict.kind === 'inconsistent') return verdict;
  if (verdict.kind === 'warning') return { ...verdict, trap };
  // What follows a `;` in a warning is its cure, which the editor shows.
  const [cause] = /^(?:`[^`]*`|[^;])*/.exec(trap.message) ?? [];
  // A shared seed is the fault of no one line.
  const text = `Warning${trap.code === 'shared-seed' ? '' : ` on line ${trap.line}`}: ${cause}`;
  const rest = verdict.kind === 'untested' ? '' : `. ${verdict.text}`;
  return { ...verdict, kind: 'warning', text: text + rest, trap, onlyTrap: true };
}

export function judgeList(list: ListReport, level: number, trap?: Diagnostic): Verdict | undefined {
  const against = `the weights${list.tried ? TRIED : ''}`;
  const verdict =
    list.kind === 'pool' ? judgeCycles(list) : list.fit && judgeFit(list.fit, level, against);
  if (verdict?.kind !== 'consistent' || !trap) return verdict;
  const text = `${verdict.text}; but see the warning above`;
  return { ...verdict, kind: 'warning', text, trap };
}

/** Says where a list stands, unless it is the whole of the variable `name`. */
function within(name: string, list: ListSite, text: string): string {
  if (list.owner === name && list.whole) return text;
  return `In ${quote(list.owner === name ? list.text : list.owner)}: ${text[0].toLowerCase()}${text.slice(1)}`;
}

function judgeStuck(name: string, stuck: StuckList): Verdict {
  const { entry, since, awaited } = stuck;
  const draw = stuck.owner === name && stuck.whole ? 'draw' : 'its draw';
  const text = `Stuck for good on ${quote(entry)} since ${draw} ${formatCount(since)}: it waits for ${quote(awaited)} to be done, and nothing draws ${quote(awaited)}`;
  return { kind: 'warning', text: within(name, stuck, text) };
}

/** The verdicts of several lists in one line, which keeps the caveats of each. */
function ofSeveral(verdicts: readonly Verdict[], lists: readonly ListReport[]): Verdict {
  const unjudged = verdicts.filter(({ kind }) => kind === 'too-few').length;
  if (unjudged === verdicts.length) return verdicts[0];
  const rare = lists.map(fitOf).some(hasRare) ? RARE_CAVEAT : '';
  if (unjudged > 0) {
    const text = `Too few draws to judge ${unjudged} of ${verdicts.length} lists${rare && ', or the rarest entries of the others'}; the rest is consistent`;
    return { kind: 'too-few', text };
  }
  const tried = lists.some((list) => list.tried) ? TRIED : '';
  const text = `Consistent with the weights of ${verdicts.length} lists${tried}${rare}`;
  return { kind: 'consistent', text };
}

function judgeTests(name: string, evidence: Evidence): Verdict {
  const { values, lists, unwatched, random, stuck } = evidence;
  const level = levelOfEach(evidence);
  const ofLists = lists.flatMap((list) => {
    const verdict = judgeList(list, level);
    return verdict ? { ...verdict, text: within(name, list, verdict.text) } : [];
  });
  const ofValues = values && judgeFit(values, level, 'the expected shares');
  const all = ofValues ? [...ofLists, ofValues] : ofLists;
  const first = (kind: Verdict['kind']): Verdict | undefined => all.find((v) => v.kind === kind);
  const worst = (stuck && judgeStuck(name, stuck)) ?? first('inconsistent') ?? first('warning');
  if (worst) return worst;
  const untested = random ? 'No test of noise applies here' : 'Nothing random to test';
  // The lists' tests say nothing of what a rule lets through, which is what the card shows.
  const tried = ofLists.length > 0 && lists.some((list) => list.tried);
  const ofPicks = ofLists.length > 1 ? ofSeveral(ofLists, lists) : ofLists.at(0);
  const verdict = tried ? (ofValues ?? ofPicks) : (ofPicks ?? ofValues);
  const rest =
    (unwatched > 0 ? `; ${formatCount(unwatched)} more are not checked` : '') +
    (tried && !ofValues ? '; what the rule lets through is not tested' : '');
  return verdict ? { ...verdict, text: verdict.text + rest } : { kind: 'untested', text: untested };
}

/** One line for a whole variable. */
export function verdictOf(name: string, evidence: Evidence): Verdict {
  return beside(evidence.trap, judgeTests(name, evidence));
}
