import {
  answerAlone,
  exactFigure,
  judgeExpectation,
  type QuestionAnswer,
} from '../analysis/onDemand.js';
import { during, type Progress, type Steps } from '../analysis/work.js';
import { build, type Build } from '../model/build.js';
import { asksForShare } from '../program/condition.js';
import { RvsError } from '../syntax/diagnostic.js';
import { editedTexts, editsFor, type Recompile } from './edits.js';
import { Forecast, hasForecast } from './forecast.js';
import { AS_WRITTEN, keyOf, valueIn, type Knob, type Setting } from './knobs.js';
import { distance, type Score, type Target } from './target.js';

/** The search ends at this cost, where an exact share of rows costs about 1. So it depends on no clock. */
const MOST_SPENT = 20_000;
const COSTS = { forecast: 0.2, bin: 0.001, exact: 1, knob: 0.05, exactTest: 20, estimate: 100 };
/** At this cost the progress shows a half. */
const USUAL = 300;

const NO_FIGURE: Score = { figure: NaN, level: NaN, exact: true, met: false };

/** Scores a target under a setting, keeps each score, and counts the cost. */
export class Scorer {
  private spent = 0;
  private readonly scores = new Map<Target, Map<string, Score>>();
  private readonly answers = new Map<Target, { key: string; answer: QuestionAnswer }>();
  private readonly forecasts = new Map<Target, Forecast>();
  private written = AS_WRITTEN;

  constructor(
    private readonly base: Build,
    private readonly recompile: Recompile,
    targets: readonly Target[],
  ) {
    for (const target of targets.filter(hasForecast)) {
      const forecast = new Forecast(target, (setting) => this.build(target, setting));
      if (!Number.isNaN(forecast.level(AS_WRITTEN))) this.forecasts.set(target, forecast);
    }
  }

  get exhausted(): boolean {
    return this.spent > MOST_SPENT;
  }

  isForecast(target: Target): boolean {
    return this.forecasts.has(target);
  }

  /** By each target's forecast if it has one, and otherwise by its own figure. */
  *measure(targets: readonly Target[], setting: Setting): Steps<Score[]> {
    const scores = [];
    for (const target of targets) {
      const key = keyOf(setting, target.knobs);
      const known = this.scores.get(target) ?? new Map<string, Score>();
      const score = known.get(key) ?? (yield* this.score(target, setting));
      this.scores.set(target, known.set(key, score));
      scores.push(score);
    }
    return scores;
  }

  /** The full answer, from the edited text. Throws RvsError. */
  *answer(target: Target, setting: Setting): Steps<QuestionAnswer> {
    const edits = editsFor(setting);
    if (edits.length === 0) return target.before;
    const [key, last] = [JSON.stringify(edits), this.answers.get(target)];
    if (last?.key === key) return last.answer;
    // An edge of a percentile stands in no text.
    const place = this.base.program.questions.indexOf(target.question);
    const after =
      place < 0 ? this.build(target, setting) : this.recompile(editedTexts(this.base, edits));
    const question = place < 0 ? target.question : after.program.questions[place];
    const answer = yield* during(answerAlone(after, question), this.progress);
    this.answers.set(target, { key, answer });
    return answer;
  }

  /** Learns from the full answer at a setting, and says whether a new search might end elsewhere. */
  *correct(target: Target, setting: Setting): Steps<boolean> {
    const forecast = this.forecasts.get(target);
    if (!forecast) return false;
    const answer = yield* this.answer(target, setting);
    const verdict = forecast.correct(setting, answer);
    // Where a forecast is of no use, the search goes on by full answers, if those are exact.
    if (verdict === 'right' || (verdict === 'useless' && answer.estimate)) return false;
    if (verdict === 'useless') this.forecasts.delete(target);
    target.safe = target.safeFor(answer);
    this.scores.delete(target);
    return true;
  }

  /**
   * Parsing would cost more than most figures, so this writes the setting into the AST of the
   * program, which nothing else may use, and builds only the variables that matter.
   */
  build(target: Target, setting: Setting): Build {
    for (const knob of new Set([...this.written.keys(), ...setting.keys()])) {
      write(knob, valueIn(setting, knob));
    }
    this.written = setting;
    const { program, dialect, seed, variables: all } = this.base;
    // What a variable draws at build advances those that it names.
    const frozen = [...all.values()].filter(({ stream }) => stream.traits.frozen);
    const wanted = new Set([...frozen, ...target.variables].map(({ symbol }) => symbol));
    const variables = [...wanted].sort((a, b) => a.index - b.index);
    return build({ ...program, variables }, dialect, seed);
  }

  private get progress(): Progress<never> {
    return { fraction: this.spent / (this.spent + USUAL) };
  }

  private *score(target: Target, setting: Setting): Steps<Score> {
    const { question, expectation, before, first, knobs } = target;
    const forecast = this.forecasts.get(target);
    yield this.progress;
    if (forecast) {
      this.spent += COSTS.forecast + COSTS.bin * (before.cover?.wanted ?? 0);
      const level = forecast.level(setting);
      return { ...NO_FIGURE, level, met: distance(level, target.safe) === 0 };
    }
    if (knobs.every((knob) => valueIn(setting, knob) === knob.value)) return first;
    const exact = hasForecast(target) ? COSTS.exactTest : COSTS.exact + COSTS.knob * knobs.length;
    this.spent += first.exact ? exact : COSTS.estimate;
    try {
      const build = this.build(target, setting);
      if (!first.exact) {
        return target.scoreOf(yield* during(answerAlone(build, question), this.progress));
      }
      // Weights that would turn an exact answer into an estimate have no figure.
      const figure = exactFigure(build, question);
      if (figure === undefined) {
        this.spent += COSTS.estimate;
        return NO_FIGURE;
      }
      const known = { low: figure, high: figure, canHold: figure > 0, canFail: figure < 1 };
      const judgement = judgeExpectation(expectation, known, asksForShare(question.subject));
      return { figure, level: target.levelOf(figure), exact: true, met: target.isMetBy(judgement) };
    } catch (cause) {
      if (cause instanceof RvsError) return NO_FIGURE;
      throw cause;
    }
  }
}

function write({ holder, written }: Knob, value: number): void {
  const { source, from, to } = written ?? holder;
  const number = { kind: 'number', value, source, from, to };
  Object.assign(holder, 'expression' in holder ? { expression: number } : { weight: number });
}
