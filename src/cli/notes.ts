import type { ExportRequest } from '../formats/exportFormats.js';
import { doubleDraws, stillPrevs } from '../formats/exportTraps.js';
import { parseWord } from '../formats/numbers.js';
import { listInWords } from '../formats/words.js';
import type { Model } from '../index.js';
import { idleOverrides } from '../workspace/idleOverrides.js';
import { usesSequence } from '../workspace/scanText.js';
import { note } from './output.js';

const MOST_NAMED = 5;

/** A misspelt `--set` would otherwise leave the old value in force without a word. */
export function noteIdleSets(
  model: Model,
  sets: readonly string[],
  texts: ReadonlyMap<string, string>,
): void {
  const questions = [...texts.values()].flatMap((text) => text.match(/\/\/\?.*/g) ?? []);
  const asked = new Set(questions.flatMap((line) => line.match(/[\w:]+/g) ?? []));
  for (const { name, hint } of idleOverrides(model, sets)) {
    if (asked.has(name)) continue;
    note(`--set overrides nothing: the files neither define nor use \`${name}\`${hint}`);
  }
}

export function noteStillPrevs(model: Model, request: ExportRequest): void {
  const names = stillPrevs(model, request);
  if (names.length === 0) return;
  const listed = names.slice(0, MOST_NAMED).map((name) => `\`${name}.prev\``);
  const more = names.length > MOST_NAMED ? ` and ${names.length - MOST_NAMED} more` : '';
  const [stands, it] =
    names.length === 1 ? ['stands', 'its variable'] : ['stand', 'their variables'];
  note(
    `${listed.join(', ')}${more} ${stands} still, since nothing here draws ${it}; add --row to draw as a test bench and the page do`,
  );
}

export function noteDoubleDraws(model: Model, request: ExportRequest): void {
  const names = doubleDraws(model, request).map((name) => `\`${name}\``);
  if (names.length === 0) return;
  const [is, it] = names.length === 1 ? ['is', 'it'] : ['are', 'them'];
  note(
    `${listInWords(names)} ${is} drawn twice a row, since another variable draws ${it} too; use --bench to draw as a test bench does`,
  );
}

/** Notes the first `Sequence` that gives reason to doubt the dialect. */
export function noteCrateSequence(texts: Iterable<string>): void {
  const args = [...texts].flatMap(sequenceArguments).find(looksLikeCrate);
  if (!args) return;
  note(
    `\`Sequence(${args.join(', ')})\` is read as (offset, increment, count): for (first, last, increment) use --dialect rvs-0.5, or else --dialect standard to say so`,
  );
}

/**
 * Whether steps of the third number lead from the first up to the second, or to one past it, as in
 * `Sequence(0, 255, 4)`. A second that is a power of two is more likely an increment, unless the count would be 1.
 */
function looksLikeCrate(args: readonly string[]): boolean {
  const [first, last, step] = args.map((arg) => parseWord(arg) ?? NaN);
  const span = last - first;
  if (!(span > step)) return false;
  if (step === 1) return true;
  return !Number.isInteger(Math.log2(last)) && (span % step === 0 || (span + 1) % step === 0);
}

/** Of each `Sequence` whose arguments are single words. */
function sequenceArguments(text: string): string[][] {
  const code = text.split('\n').filter(usesSequence).join('\n');
  const calls = code.matchAll(/\bSequence\s*\(([\w\s,]*)\)/g);
  return Array.from(calls, ([, args]) => args.split(',').map((arg) => arg.trim()));
}
