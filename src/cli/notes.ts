import type { ExportRequest } from '../formats/exportFormats.js';
import { stillPrevs } from '../formats/exportStillPrev.js';
import type { Model } from '../index.js';
import { idleOverrides } from '../workspace/idleOverrides.js';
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
