import { variableNamed, type Build } from '../../model/build.js';
import type { Stream } from '../../model/streams/stream.js';
import type { VariableState } from '../../model/variableState.js';
import type { Question } from '../../program/question.js';
import { Census } from '../exact/census.js';
import { MOST_TICKETS } from '../exact/chain/chance.js';
import { questionRow } from '../exact/questionRow.js';
import { relevant } from '../exact/relevant.js';
import { nextWords } from '../exact/sharedSeed.js';
import { isPowerOfTwo } from '../shares/integers.js';

export interface Sharers {
  /** How many variables take the same random words. At least 1. */
  readonly count: number;
  /** One of each group that is proved to stay in step for good. The groups may drift apart. */
  readonly drifting: readonly VariableState[];
}

/** Of the variables that have a say in a question. */
export function sharersOfSeed(build: Build, question: Question): Sharers {
  if (!build.rules.sharesSeed) return { count: 1, drifting: [] };
  const row = questionRow(build, question);
  const named = question.readings.map(({ variable }) => variableNamed(build, variable.name));
  const { random, advanced } = new Census(relevant(row, named));
  const groups = new Map<string | VariableState, VariableState>();
  for (const variable of random) {
    const eachRow = row.includes(variable) && advanced.get(variable) === 1;
    const takes = eachRow ? wordsTaken(variable.stream) : '?';
    groups.set(takes.includes('?') ? variable : `${nextWords(variable)} ${takes}`, variable);
  }
  return { count: Math.max(1, random.size), drifting: [...groups.values()] };
}

/** Streams with the same text here take and reject the same words. It holds a `?` where that is not known. */
function wordsTaken(stream: Stream): string {
  if (!stream.traits.random) return '';
  if (stream.kind === 'range') return `[${isPowerOfTwo(stream.size) ? '' : stream.size}]`;
  if (['binary', 'unary', 'done'].includes(stream.kind))
    return stream.children().map(wordsTaken).join('');
  if (
    stream.kind !== 'sample' ||
    stream.traits.burst ||
    stream.shape.tickets.total > MOST_TICKETS
  ) {
    return '?';
  }
  const entries = stream.entries.map(wordsTaken);
  const alike = entries.every((entry) => entry === entries[0]);
  return `r{${alike ? entries[0] : `${stream.shape.tickets.weights.join()}: ${entries.join()}`}}`;
}
