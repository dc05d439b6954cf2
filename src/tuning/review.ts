import {
  drawShares,
  entryRows,
  inRow,
  listBehind,
  listQuestions,
  meanings,
  notationOf,
  replies,
  type Judgement,
  type Reply,
} from '../analysis/onDemand.js';
import { during, type Steps } from '../analysis/work.js';
import { countJudgements, describeAnswer, figureText } from '../formats/answerText.js';
import { formatValue } from '../formats/numbers.js';
import { variableNamed, type Build } from '../model/build.js';
import { RvsError } from '../syntax/diagnostic.js';
import { labelOf, textOf } from '../syntax/source.js';
import { buildWorkspace } from '../workspace/buildWorkspace.js';
import { changedNames, type VariableChange } from '../workspace/changedNames.js';
import { describeChange, pairQuestions, rankOf } from '../workspace/pairQuestions.js';
import type { Pin } from '../workspace/workspace.js';

const MOST_VARIABLES = 16;
const MOST_QUESTIONS = 20;

export interface ReviewedVariable {
  /** Its definition. */
  readonly text: string;
  /** Where it is a list whose shares of draws are known. */
  readonly entries: readonly { readonly label: string; readonly share: number }[] | undefined;
}

export interface Review {
  /** There is a pin, and the variables are those that differ from it. */
  readonly compared: boolean;
  readonly variables: readonly {
    readonly name: string;
    readonly change: VariableChange | undefined;
    readonly before: ReviewedVariable | undefined;
    readonly after: ReviewedVariable | undefined;
  }[];
  /** Of all expectations, also those that are left out: `1 broken, 11 hold`. */
  readonly count: string;
  /** Those that need attention come first. */
  readonly answers: readonly {
    readonly name: string | undefined;
    readonly question: string;
    readonly before: string | undefined;
    readonly after: string | undefined;
    readonly expected: string | undefined;
    readonly judgement: Judgement | undefined;
    /** What has become of its pinned expectation, in a sentence. It may be empty. */
    readonly change: string;
  }[];
  /** How many of each are left out. */
  readonly more: { readonly variables: number; readonly answers: number };
}

/** The figures that go with the code to a reviewer. With a pin, they are of what has changed. */
export function* review(build: Build, pin: Pin | null): Steps<Review> {
  const pinned = pin ? buildPinned(pin, build.seed) : undefined;
  const changes = pinned && changedNames(meanings(pinned), meanings(build));
  const isAffected = (name: string): number => Number(changes?.get(name) === 'affected');
  const names = changes
    ? [...changes.keys()].sort((a, b) => isAffected(a) - isAffected(b))
    : build.program.variables
        .map(({ name }) => name)
        .filter((name) => rowsOf(build, name) !== undefined);
  const variables = [];
  for (const name of names.slice(0, MOST_VARIABLES)) {
    variables.push({
      name,
      change: changes?.get(name),
      before: pinned && describe(pinned, name),
      after: describe(build, name),
    });
    yield { fraction: 0 };
  }

  const { count, answers, more } = yield* reviewQuestions(build, pinned);
  return {
    compared: pinned !== undefined,
    variables,
    count,
    answers,
    more: { variables: names.length - variables.length, answers: more },
  };
}

/** Every expectation is judged, so that a broken one is never among those left out. */
function* reviewQuestions(
  build: Build,
  pinned: Build | undefined,
): Steps<Pick<Review, 'count' | 'answers'> & { more: number }> {
  const pairs = pairQuestions(pinned && listQuestions(pinned), listQuestions(build));
  const asked = pairs.filter(
    ({ question, was }, i) => was ?? question.expectation ?? i < MOST_QUESTIONS,
  );
  const questions = asked.map(({ question }) => question);
  const now = yield* during(replies(build, questions), { fraction: 0.3 });
  const then = pinned ? yield* during(replies(pinned, questions), { fraction: 0.6 }) : [];
  const judged = asked.map((pair, i) => {
    const judgement = pair.index === undefined ? undefined : now[i].answer?.judgement;
    const before = then.at(i);
    const rank = rankOf(pair, judgement, before?.answer?.judgement);
    return { ...pair, reply: now[i], before, judgement, rank };
  });
  const shown = judged.toSorted((a, b) => a.rank - b.rank).slice(0, MOST_QUESTIONS);
  const dropped = shown.flatMap(({ was }) => was ?? []);
  const old = yield* during(replies(build, dropped), { fraction: 0.9 });
  const figureOf = (reply: Reply | undefined): string | undefined =>
    reply?.answer && figureText(describeAnswer(reply.answer));
  const answers = shown.map((pair) => ({
    name: pair.question.name,
    question: labelOf(pair.question.text, 200),
    before: figureOf(pair.before),
    after: figureOf(pair.reply),
    expected: pair.reply.expected,
    judgement: pair.judgement,
    change: describeChange(pair, pair.was && old[dropped.indexOf(pair.was)].answer?.judgement),
  }));
  const count = countJudgements(judged.map(({ judgement }) => judgement));
  return { count, answers, more: pairs.length - shown.length };
}

/** A link may bring a pin that does not compile. */
function buildPinned(pin: Pin, seed: number): Build | undefined {
  try {
    return buildWorkspace({ ...pin, seed });
  } catch (cause) {
    if (cause instanceof RvsError) return undefined;
    throw cause;
  }
}

function rowsOf(build: Build, name: string): ReturnType<typeof entryRows> {
  const behind = listBehind(variableNamed(build, name).stream);
  return behind && entryRows(behind);
}

function describe(build: Build, name: string): ReviewedVariable | undefined {
  const variable = build.variables.get(name);
  if (!variable) return undefined;
  const rows = rowsOf(build, name) ?? [];
  const shares = rows.length > 0 ? drawShares(inRow(build, name), rows) : undefined;
  const notation = notationOf(build, variable);
  return {
    text: labelOf(textOf(variable.symbol.definition.expression)),
    entries: shares?.map((share, i) => {
      const { label } = rows[i];
      return { label: typeof label === 'number' ? formatValue(label, notation) : label, share };
    }),
  };
}
