import type { Judgement } from '../analysis/questions/judgeExpectation.js';
import { listQuestions } from '../analysis/questions/listed.js';
import { replies, type Reply } from '../analysis/questions/replies.js';
import { entryRows } from '../analysis/summary/entryRows.js';
import { drawShares, inRow } from '../analysis/summary/inRow.js';
import { during, type Steps } from '../analysis/work.js';
import { meanings } from '../analysis/written/meanings.js';
import { listBehind } from '../analysis/written/listBehind.js';
import { notationOf } from '../analysis/written/notation.js';
import { describeAnswer } from '../formats/answerText.js';
import { formatValue } from '../formats/numbers.js';
import { variableNamed, type Build } from '../model/build.js';
import { RvsError } from '../syntax/diagnostic.js';
import { labelOf, textOf } from '../syntax/source.js';
import { buildWorkspace } from '../workspace/buildWorkspace.js';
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
    readonly before: ReviewedVariable | undefined;
    readonly after: ReviewedVariable | undefined;
  }[];
  readonly answers: readonly {
    readonly question: string;
    readonly before: string | undefined;
    readonly after: string | undefined;
    readonly expected: string | undefined;
    readonly judgement: Judgement | undefined;
  }[];
  /** How many of each are left out. */
  readonly more: { readonly variables: number; readonly answers: number };
}

/** The figures that go with the code to a reviewer. With a pin, they are of what has changed. */
export function* review(build: Build, pin: Pin | null): Steps<Review> {
  const pinned = pin ? buildPinned(pin, build.seed) : undefined;
  const names = pinned
    ? changedNames(pinned, build)
    : build.program.variables
        .map(({ name }) => name)
        .filter((name) => rowsOf(build, name) !== undefined);
  const variables = [];
  for (const name of names.slice(0, MOST_VARIABLES)) {
    variables.push({
      name,
      before: pinned && describe(pinned, name),
      after: describe(build, name),
    });
    yield { fraction: 0 };
  }

  const listed = listQuestions(build);
  const asked = listed.slice(0, MOST_QUESTIONS);
  const now = yield* during(replies(build, asked), { fraction: 0.3 });
  const then = pinned ? yield* during(replies(pinned, asked), { fraction: 0.7 }) : [];
  const figureOf = (reply: Reply | undefined): string | undefined =>
    reply?.answer && describeAnswer(reply.answer).figure;
  const answers = asked.map(({ text }, i) => ({
    question: labelOf(text, 200),
    before: figureOf(then.at(i)),
    after: figureOf(now[i]),
    expected: now[i].expected,
    judgement: now[i].answer?.judgement,
  }));
  const more = {
    variables: names.length - variables.length,
    answers: listed.length - asked.length,
  };
  return { compared: pinned !== undefined, variables, answers, more };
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

function changedNames(pinned: Build, build: Build): string[] {
  const [then, now] = [meanings(pinned), meanings(build)];
  return [...new Set([...now.keys(), ...then.keys()])].filter(
    (name) => now.get(name) !== then.get(name),
  );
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
