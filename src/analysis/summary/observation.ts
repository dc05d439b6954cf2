import { Rows } from '../../model/rows.js';
import type { Stream } from '../../model/streams/stream.js';
import type { VariableState } from '../../model/variableState.js';
import { walk } from '../../model/walk.js';
import { errorOf, type Diagnostic } from '../../syntax/diagnostic.js';
import { goodnessOfFit } from '../checks/goodnessOfFit.js';
import { watchList, type ListReport } from '../checks/listReport.js';
import { watchForStuck } from '../checks/stuckList.js';
import { figuresOf, judgeList, levelOfEach, verdictOf } from '../checks/verdict.js';
import { Census } from '../exact/census.js';
import type { Run } from '../shares/run.js';
import { coreOf, sidesOf } from '../written/listBehind.js';
import { chartRows, type InRow } from './inRow.js';
import { FIRST_DRAWS } from './order.js';
import { EntryWatcher, SideWatcher } from './origins.js';
import { Picture, type PictureRequest } from './picture.js';
import { ruleEffect } from './ruleEffect.js';
import type { Summary } from './summary.js';

const MOST_LISTS = 100;

/** Draws one variable, with the rest of its row, and keeps count of all that its card shows. */
export class Observation {
  readonly picture: Picture;
  failure: Diagnostic | undefined;
  private readonly rows: Rows;
  private readonly live: VariableState;
  private readonly column: Uint32Array;
  private readonly core: Stream;
  /** Among the first draws: the number of draws up to each that left the core done. */
  private readonly ends: number[] = [];
  private readonly begun: boolean;
  private readonly reports: (() => ListReport)[] = [];
  private unwatched = 0;
  private readonly stuck: ReturnType<typeof watchForStuck>;
  private readonly random: boolean;
  private readonly watcher: EntryWatcher | SideWatcher | undefined;
  /** The watcher needs to be told which of the core's draws are the variable's. */
  private readonly picky: boolean;
  /** Others in the row draw from the core too. */
  private readonly shared: boolean;

  constructor(
    private readonly variable: InRow,
    request: PictureRequest,
    runs: readonly Run[],
  ) {
    const { target, row, named, rules } = variable;
    this.rows = new Rows(row);
    this.live = this.rows.live(target);
    this.column = this.rows.column(target);
    const { random, advanced } = new Census(row);
    this.random = [...walk([target], 'all')].some((each) => random.has(each));
    const ruled = [...walk([this.live], 'live')].filter(({ stream }) => 'tries' in stream);
    const tried = walk(ruled, 'live');
    walk([this.live], 'live', (stream, owner) => {
      if (stream.kind !== 'sample' && stream.kind !== 'pool') return;
      if (this.reports.length < MOST_LISTS)
        this.reports.push(watchList(stream, owner, tried.has(owner)));
      else this.unwatched++;
    });
    this.stuck = watchForStuck(this.live, this.rows.variables);

    const { core } = coreOf(this.live.stream);
    this.core = core;
    this.begun = core.kind === 'pool' && core.midCycle;
    // A struct's rules count as one more place that draws each field.
    this.shared = [target, ...named].some(
      (each) => advanced.get(each) !== (each.stream.kind === 'field' ? 2 : 1),
    );
    const rows = !this.shared || picksAfresh(variable) ? chartRows(variable) : undefined;
    this.watcher =
      rows &&
      ('shape' in core
        ? new EntryWatcher(core, rows, rules.length > 0)
        : new SideWatcher(sidesOf(core)));
    this.picky = !!rows && (this.shared || rules.length > 0 || core.kind === 'choice');
    this.picture = new Picture(variable, request, runs, rows);
  }

  get constant(): number | undefined {
    const { analysis } = this.variable;
    return analysis.exact && analysis.independent && this.reports.length === 0
      ? analysis.shares.only
      : undefined;
  }

  /** Draws a block of at most `most` rows. */
  draw(most: number): void {
    const { rows, watcher } = this;
    const before = rows.drawn;
    if (watcher instanceof EntryWatcher) watcher.at = 0;
    this.failure = errorOf(() =>
      before < FIRST_DRAWS || this.picky
        ? this.drawOneByOne(Math.min(most, rows.blockSize))
        : rows.draw(most),
    );
    this.picture.add(this.column, rows.drawn - before, watcher);
  }

  /** For the sake of the done marks, and to tell the variable's own draws from others'. */
  private drawOneByOne(count: number): void {
    const { rows, live, watcher, column, core, ends } = this;
    const start = rows.drawn;
    const see = (variable: VariableState, row: number): void => {
      if (variable !== live) return;
      column[row - start] = live.prev;
      if (row < FIRST_DRAWS && core.done) ends.push(row + 1);
      watcher?.keepLast(row - start);
    };
    while (rows.drawn < start + count) rows.drawOne(see);
  }

  summary(): Summary {
    const { build, target, behind, analysis, rules } = this.variable;
    const { tally, shares } = this.picture;
    const independent = analysis.exact && analysis.independent;
    const testable = independent && shares && shares.filter((share) => share > 0).length > 1;
    const fit = testable ? goodnessOfFit(tally.counts, shares) : undefined;
    const evidence = {
      values: fit,
      lists: this.reports.map((report) => report()),
      unwatched: this.unwatched,
      random: this.random,
      trap: build.trapOf(target.symbol),
      stuck: this.stuck(),
    };
    const level = levelOfEach(evidence);
    const anew = new Set(varying(target.stream, 'reference'));
    const ends = this.ends.filter((end) => end <= tally.total);
    const pool = behind?.list.kind === 'pool' && behind.list.shape.constants && !rules.length;
    return {
      ...this.picture.charts(this.shared ? undefined : { ends, begun: this.begun }),
      constant: this.constant,
      rule: ruleEffect(this.live.stream, this.picture.shift),
      fit: fit && { ...fit, figures: figuresOf(fit, level) },
      lists: evidence.lists.map((list) => ({
        ...list,
        verdict: judgeList(list, level, evidence.trap),
      })),
      verdict: verdictOf(this.live.name, evidence),
      manner: !this.random ? 'in a fixed order' : pool ? 'without replacement' : undefined,
      reads: [...new Set(varying(target.stream, 'prev'))].filter(
        (name) => !anew.has(name) && name !== target.name,
      ),
      drawsAnew: [...anew],
      failure: this.failure,
    };
  }
}

/** Whoever else draws from such a list, each draw follows its weights. */
function picksAfresh({ core, rules }: InRow): boolean {
  return core.kind === 'sample' && !core.traits.burst && rules.length === 0;
}

/** The variables that an expression names in this way, and whose values vary. */
function varying(stream: Stream, kind: 'prev' | 'reference'): string[] {
  if (stream.kind === kind) return stream.traits.varies ? [stream.variable.name] : [];
  return stream.traits.reads === 0
    ? []
    : stream.liveChildren().flatMap((each) => varying(each, kind));
}
