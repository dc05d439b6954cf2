import { formatCount, quote } from '../../syntax/source.js';
import { LEVEL, type Fit } from './goodnessOfFit.js';
import type { ListReport, PoolReport } from './listReport.js';

export interface Verdict {
  readonly kind: 'consistent' | 'inconsistent' | 'too-few' | 'untested';
  readonly text: string;
}

export interface Evidence {
  /** The test of the values, where they are independent and their shares are known. */
  readonly values: Fit | undefined;
  readonly lists: readonly ListReport[];
  /** Lists that were not watched, since there are too many. */
  readonly unwatched: number;
  readonly random: boolean;
}

/** The level for each of these tests, so that all together keep to LEVEL (Bonferroni). */
export function levelOfEach({ values, lists }: Pick<Evidence, 'values' | 'lists'>): number {
  const fits = [values, ...lists.map((list) => (list.kind === 'sample' ? list.fit : undefined))];
  return LEVEL / Math.max(1, fits.filter((fit) => fit !== undefined).length);
}

function judgeFit(fit: Fit, level: number, against: string): Verdict {
  if (fit.kind === 'impossible') {
    return {
      kind: 'inconsistent',
      text: `Not consistent with ${against}: something impossible came up`,
    };
  }
  if (fit.p < level) {
    const p = fit.p < 1e-15 ? '< 1e-15' : `= ${fit.p.toPrecision(2)}`;
    return {
      kind: 'inconsistent',
      text: `Not consistent with ${against} (p ${p}); try another seed`,
    };
  }
  if (fit.kind === 'too-few') return { kind: 'too-few', text: 'Too few draws to judge' };
  const caveat = fit.rare > 0 ? '; too few draws to judge the rarest one by one' : '';
  return { kind: 'consistent', text: `Consistent with ${against}${caveat}` };
}

function judgeCycles({ cycles: { finished, whole }, contents }: PoolReport): Verdict {
  if (finished === 0) return { kind: 'too-few', text: 'Too few draws to finish a cycle' };
  return {
    kind: whole === finished ? 'consistent' : 'inconsistent',
    text: `${formatCount(whole)} of ${formatCount(finished)} ${finished === 1 ? 'cycle holds' : 'cycles hold'} exactly ${contents}`,
  };
}

export function judgeList(list: ListReport, level: number): Verdict | undefined {
  if (list.kind === 'pool') return judgeCycles(list);
  return list.fit && judgeFit(list.fit, level, 'the weights');
}

/** One line for a whole variable. */
export function judge(name: string, evidence: Evidence): Verdict {
  const level = levelOfEach(evidence);
  const ofLists = evidence.lists.flatMap((list) => {
    const verdict = judgeList(list, level);
    if (!verdict || (list.owner === name && list.whole)) return verdict ?? [];
    return {
      ...verdict,
      text: `In ${quote(list.owner === name ? list.text : list.owner)}: ${verdict.text.replace(/^./, (first) => first.toLowerCase())}`,
    };
  });
  const ofValues = evidence.values && judgeFit(evidence.values, level, 'the expected shares');
  const all = ofValues ? [...ofLists, ofValues] : ofLists;

  const failed = all.find(({ kind }) => kind === 'inconsistent');
  if (failed) return failed;
  if (all.length === 0) {
    const text = evidence.random ? 'No test of noise applies here' : 'Nothing random to test';
    return { kind: 'untested', text };
  }
  const unjudged = ofLists.filter(({ kind }) => kind === 'too-few').length;
  if (ofLists.length <= 1 || unjudged === ofLists.length) return all[0];
  if (unjudged > 0) {
    return {
      kind: 'too-few',
      text: `Too few draws to judge ${unjudged} of ${ofLists.length} lists; the others are consistent`,
    };
  }
  const rest =
    evidence.unwatched > 0 ? `; ${formatCount(evidence.unwatched)} more are not checked` : '';
  return {
    kind: 'consistent',
    text: `Consistent with the weights of ${ofLists.length} lists${rest}`,
  };
}
