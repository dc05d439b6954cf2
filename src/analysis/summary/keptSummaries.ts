import { variableNamed, type Build } from '../../model/build.js';
import { rowOf } from '../../model/rows.js';
import type { Work } from '../work.js';
import { fingerprint } from '../written/fingerprint.js';
import { summarise, type SummaryRequest } from './summarise.js';
import type { Summary } from './summary.js';

const MOST_KEPT = 64;

/** Summaries from build to build, so that a variable that an edit cannot have changed is not drawn again. */
export class KeptSummaries {
  /** The one that was used longest ago comes first. */
  private readonly kept = new Map<string, Summary>();

  *summarise(build: Build, request: SummaryRequest): Work<Summary> {
    const row = rowOf(build, [variableNamed(build, request.name)]);
    const print = request.placed ? undefined : fingerprint(build, row);
    if (print === undefined) return yield* summarise(build, request);
    const key = JSON.stringify(request) + print;
    // At random, since the page also holds summaries from workers before this one.
    const summary = this.kept.get(key) ?? {
      ...(yield* summarise(build, request)),
      id: Math.random(),
    };
    this.kept.delete(key);
    if (!summary.failure) this.kept.set(key, summary);
    if (this.kept.size > MOST_KEPT) this.kept.delete([...this.kept.keys()][0]);
    return summary;
  }
}
