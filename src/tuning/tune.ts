import { answerAlone, figureOf, type QuestionAnswer } from '../analysis/onDemand.js';
import { during, finish, type Steps } from '../analysis/work.js';
import { describeAnswer } from '../formats/answerText.js';
import type { SourceFile } from '../model/api.js';
import type { Build } from '../model/build.js';
import { compileBuild } from '../model/compileBuild.js';
import { quote } from '../syntax/source.js';
import { textIn } from '../workspace/files.js';
import type { ProgramSettings } from '../workspace/workspace.js';
import { edgeTargets } from './edgeTargets.js';
import { editedTexts, editsFor, recompiler, type Recompile } from './edits.js';
import {
  changedLines,
  describeLists,
  describeObstacle,
  disproof,
  faultyExpectations,
  starvedRule,
} from './explain.js';
import { AS_WRITTEN, weightedLists, type Knob, type Setting } from './knobs.js';
import { Search, type Obstacle } from './search.js';
import { Scorer } from './scorer.js';
import type { TunedExpectation, TunedFigure, TuneOptions, Tuning } from './tuning.js';
import { Target } from './target.js';

const NO_CHANGE = { edits: [], files: [], lines: [], lists: [] };

/**
 * Looks for weights under which all of a program's expectations hold. It writes nothing.
 * Throws what `compile` throws, and RvsError where a draw fails.
 */
export function tune(
  source: string | readonly (string | SourceFile)[],
  options: TuneOptions = {},
): Tuning {
  const first = compileBuild(source, options);
  // The files as they were first read are all given as sources, so none is read twice.
  const recompile: Recompile = (texts) => {
    const { sources } = first.program;
    const files = sources.map(({ file, text }) => ({ path: file, text: texts.get(file) ?? text }));
    return compileBuild(files, { ...options, readFile: (path) => textIn(files, path) });
  };
  return finish(tuning(recompile, options.keep));
}

/** The same for the page's files. */
export function tuneWorkspace(program: ProgramSettings): Steps<Tuning> {
  return tuning(recompiler(program));
}

function* tuning(recompile: Recompile, keep: readonly string[] = []): Steps<Tuning> {
  const base = recompile(new Map());
  const found = yield* tuneSound(base, recompile, keep);
  const faulty = faultyExpectations(base);
  if (faulty.length === 0) return found;
  const skipped = faulty.map(
    ({ file, line, question, message }) =>
      `${quote(question)} (${file}:${line}) is faulty, and was not tried: ${message.replace(/[^?]$/, '$&.')}`,
  );
  return { ...found, faulty, remarks: [...skipped, ...found.remarks] };
}

function* tuneSound(base: Build, recompile: Recompile, keep: readonly string[]): Steps<Tuning> {
  const lists = weightedLists(base);
  const targets: Target[] = [];
  for (const question of base.program.questions) {
    if (!question.expectation) continue;
    const before = yield* during(answerAlone(base, question), { fraction: 0 });
    targets.push(new Target(base, lists, question, question.expectation, before));
  }
  const unchanged = (outcome: Tuning['outcome'], remarks: readonly string[]): Tuning => {
    const expectations = targets.map((target) => compare(target, target.before));
    return { outcome, ...NO_CHANGE, expectations, remarks };
  };
  if (targets.every(({ first }) => first.met)) return unchanged('holds', []);

  const mayEdit = ({ holder }: Knob): boolean => !keep.includes(holder.source.file);
  const sought: Target[] = [];
  for (const target of targets) sought.push(...(yield* edgeTargets(base, lists, target)));
  const scorer = new Scorer(base, recompile, sought);
  const possible = [];
  const reasons = [];
  for (const target of sought) {
    const proof = disproof(target, scorer);
    if (proof) reasons.push(proof);
    else possible.push(target);
  }
  const setting = new Map<Knob, number>();
  for (const cluster of clusters(possible)) {
    const found = yield* meet(scorer, cluster, mayEdit, base.rules.storesTickets);
    if (Array.isArray(found))
      reasons.push(...found.map((each) => describeObstacle(each, scorer, mayEdit)));
    else for (const [knob, value] of found) setting.set(knob, value);
  }
  if (reasons.length > 0) {
    if (scorer.exhausted) reasons.push('The search ran out of trials, so there may yet be a way.');
    return unchanged(possible.length < sought.length ? 'impossible' : 'not-found', reasons);
  }

  const edits = editsFor(setting);
  const texts = editedTexts(base, edits);
  const after = recompile(texts);
  const starved = starvedRule(base, after);
  if (starved) return unchanged('not-found', [`The weights that were found would ${starved}.`]);
  const answers: QuestionAnswer[] = [];
  for (const target of targets) answers.push(yield* scorer.answer(target, setting));
  const failed = targets.find((target, i) => !target.isMetBy(answers[i].judgement));
  if (failed) {
    const reason = `The weights that were found did not hold for \`${failed.question.text}\` when the whole program was asked again.`;
    return unchanged('not-found', [reason]);
  }
  return {
    outcome: 'tuned',
    edits,
    files: Array.from(texts, ([path, text]) => ({ path, text })),
    lines: changedLines(base, texts),
    expectations: targets.map((target, i) => compare(target, answers[i])),
    ...describeLists(base, after, lists.values()),
  };
}

/**
 * Searches for the targets that are broken, checks the result, and searches again with what the check
 * has shown: that another target is in the way, or that a forecast is off.
 */
function* meet(
  scorer: Scorer,
  targets: readonly Target[],
  mayEdit: (knob: Knob) => boolean,
  storesTickets: boolean,
): Steps<Setting | Obstacle[]> {
  let active = targets.filter(({ first }) => !first.met);
  while (active.length > 0) {
    const search = new Search(scorer, active, mayEdit, storesTickets);
    const { setting, met } = yield* search.run();
    // A forecast may be too gloomy, so its nearest weights are checked as well.
    if (!met && !active.some((target) => scorer.isForecast(target)))
      return yield* search.obstacles();
    const failed = [];
    for (const target of targets) {
      if (!target.isMetBy((yield* scorer.answer(target, setting)).judgement)) failed.push(target);
    }
    if (failed.length === 0) return setting;

    const inTheWay: Target[] = met ? failed.filter((target) => !active.includes(target)) : [];
    let learnt = inTheWay.length > 0;
    for (const target of met ? failed : active) {
      if (yield* scorer.correct(target, setting)) learnt = true;
    }
    if (!learnt || scorer.exhausted) return yield* search.obstacles();
    active = targets.filter((target) => active.includes(target) || inTheWay.includes(target));
  }
  return AS_WRITTEN;
}

/** Groups the targets that share knobs. Each group can be met by itself. */
function clusters(targets: readonly Target[]): Target[][] {
  let found: Target[][] = [];
  for (const target of targets) {
    const touches = (cluster: Target[]): boolean =>
      cluster.some(({ knobs }) => knobs.some((knob) => target.knobs.includes(knob)));
    const joined = [...found.filter(touches).flat(), target];
    found = [...found.filter((each) => !touches(each)), targets.filter((t) => joined.includes(t))];
  }
  return found;
}

function compare(
  { question, expectation, before }: Target,
  after: QuestionAnswer,
): TunedExpectation {
  const { source, from } = question.line;
  const shown = (each: QuestionAnswer): TunedFigure => ({
    figure: figureOf(each),
    text: describeAnswer(each).figure,
    judgement: each.judgement ?? 'open',
  });
  return {
    file: source.file,
    line: source.locate(from).line,
    question: question.text,
    expected: expectation.text,
    before: shown(before),
    after: shown(after),
  };
}
