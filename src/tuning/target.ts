import {
  figureOf,
  questionRow,
  type Judgement,
  type QuestionAnswer,
} from '../analysis/onDemand.js';
import { variableNamed, type Build } from '../model/build.js';
import { withStructs } from '../model/rows.js';
import type { ListShape } from '../model/streams/list.js';
import type { VariableState } from '../model/variableState.js';
import { walk } from '../model/walk.js';
import { asksForShare } from '../program/condition.js';
import type { Expectation } from '../program/expectation.js';
import type { WrittenQuestion } from '../program/readQuestions.js';
import { namedBy, type Knob, type WeightedList } from './knobs.js';

/** How far inside an edge the search aims, in levels. */
const MARGIN = 0.02;
/** Standard errors: 3.3 for an estimate's interval, and one for luck. */
const ERRORS = 4.3;
/** So many levels beyond an edge, a figure only says that the target is far off. */
const FAR = 5;

/** An interval of levels. */
export interface Band {
  readonly low: number;
  readonly high: number;
}

export function distance(level: number, { low, high }: Band): number {
  return Math.max(0, low - level, level - high);
}

function narrowed({ low, high }: Band, by: number): Band {
  const margin = Math.min((high - low) / 2, by);
  return { low: low + margin, high: high - margin };
}

/** What some weights make of a target. */
export interface Score {
  /** A share or a mean. It is NaN where there is none, as in a forecast. */
  readonly figure: number;
  readonly level: number;
  /** It is not counted in a sample, and so has no noise. */
  readonly exact: boolean;
  readonly met: boolean;
}

/**
 * An expectation, as the search sees it. Its figure is measured in levels, which follow the
 * logarithms of weights nearly in a line: a share by its log odds, a mean by how far it has to go.
 */
export class Target {
  /** The variables and the weighted lists that its answer may depend on. */
  readonly variables: readonly VariableState[];
  readonly lists: WeightedList[] = [];
  readonly knobs: readonly Knob[];
  /** Several of those variables take their chances from the same words. */
  readonly sharesSeed: boolean;
  /** The levels at which it holds. */
  readonly band: Band;
  /** The same, less the room that an estimate needs, since its whole interval must be inside. */
  safe: Band;
  /** Its score under the weights as written. */
  readonly first: Score;
  /** For a mean, the change in its figure that makes one level. */
  private readonly unit: number | undefined;

  constructor(
    build: Build,
    lists: ReadonlyMap<ListShape, WeightedList>,
    readonly question: WrittenQuestion,
    readonly expectation: Expectation,
    readonly before: QuestionAnswer,
    /** For one edge of a percentile: its figure is the share of rows at or below this value. */
    readonly upTo?: number,
  ) {
    const read = namedBy(question).map(({ name }) => variableNamed(build, name));
    const roots = [...walk([...questionRow(build, question), ...read], 'all')];
    this.variables = [
      ...walk(withStructs(build, roots), 'all', (stream) => {
        const list = 'shape' in stream && lists.get(stream.shape);
        if (list && !this.lists.includes(list)) this.lists.push(list);
      }),
    ];
    const random = this.variables.filter(({ stream }) => stream.traits.random);
    this.sharesSeed = build.rules.sharesSeed && random.length > 1;
    const weights = this.lists.flatMap((list) => list.weights);
    this.knobs = [...new Set(weights.flatMap(({ knobs }) => knobs))];

    const figure = figureOf(before);
    const { low, high } = edgesOf(expectation);
    const isMean = !asksForShare(before);
    const way = Math.max(
      distance(figure, { low, high }) || 0,
      high - low < Infinity ? high - low : 0,
    );
    this.unit = isMean ? way || Math.abs(figure) || 1 : undefined;
    this.band = {
      low: isMean || low > 0 ? this.levelOf(low) : -Infinity,
      high: isMean || high < 1 ? this.levelOf(high) : Infinity,
    };
    this.safe = this.safeFor(before);
    this.first = this.scoreOf(before);
  }

  /**
   * The levels that the search aims for. Once all targets are `met`, `expect 25%` is aimed at 25%
   * itself, not at all that rounds to it.
   */
  aim(met: boolean): Band {
    const { expectation, first, band } = this;
    const width = band.high - band.low;
    const bare = expectation.kind === 'between' && expectation.high?.included === false;
    if (!met || !bare || width === Infinity) {
      return narrowed(this.safe, Math.min(MARGIN, width / 20));
    }
    const { low, high } = edgesOf(expectation);
    const middle = this.levelOf((low + high) / 2);
    const stays = first.met ? first.level : middle;
    return { low: Math.min(middle, stays), high: Math.max(middle, stays) };
  }

  /** The levels at which an answer of this precision would hold. */
  safeFor({ estimate, kind, low, high }: QuestionAnswer): Band {
    if (!estimate || this.before.judgement === 'open') return this.band;
    // The standard error of log odds, for independent tests, at the edge where it is largest.
    const edge = Math.max(...this.edges.map(Math.abs), 0);
    const error = (2 * Math.cosh(edge / 2)) / Math.sqrt(estimate.counted);
    const noise = kind === 'tests' ? ERRORS * error : this.levelOf(high) - this.levelOf(low);
    return narrowed(this.band, Math.min(kind === 'tests' ? 3 : 1, noise));
  }

  /** How far level `a` is above `b`. Far from the edges, as at 0%, all levels count as one. */
  gap(a: number, b: number): number {
    const near = (level: number): number =>
      Math.max(Math.min(...this.edges) - FAR, Math.min(Math.max(...this.edges) + FAR, level));
    return near(a) - near(b);
  }

  private get edges(): number[] {
    return [this.band.low, this.band.high].filter(Number.isFinite);
  }

  /** Something is drawn once for a whole test, at build or by `Once`. */
  get isFrozen(): boolean {
    return this.variables.some(({ stream }) => stream.traits.frozen);
  }

  get hasPool(): boolean {
    return this.lists.some(({ shape }) => shape.node.kind === 'pool');
  }

  /** A target that was open, as `never` is on any estimate, is met as long as it does not break. */
  isMetBy(judgement: Judgement | undefined): boolean {
    return judgement === 'holds' || (judgement === 'open' && this.before.judgement === 'open');
  }

  scoreOf(answer: QuestionAnswer): Score {
    const figure = figureOf(answer);
    const met = this.isMetBy(answer.judgement);
    return { figure, level: this.levelOf(figure), exact: !answer.estimate, met };
  }

  levelOf(figure: number): number {
    if (this.unit !== undefined) return figure / this.unit;
    return Math.log(Math.max(1e-100, figure) / Math.max(2 ** -53, 1 - figure));
  }
}

function edgesOf(expectation: Expectation): Band {
  if (expectation.kind !== 'between') {
    const figure = expectation.kind === 'never' ? 0 : 1;
    return { low: figure, high: figure };
  }
  return { low: expectation.low?.figure ?? -Infinity, high: expectation.high?.figure ?? Infinity };
}
