import { chooseBare } from './chooseBare.js';
import { Columns } from './columns.js';
import { findHeader } from './findHeader.js';
import { JsonScanner } from './jsonScanner.js';
import type { MakeScanner, Opening } from './opening.js';
import { PairScanner } from './pairScanner.js';
import type { ReadOptions, Vocabulary } from './subject.js';
import { TableScanner } from './tableScanner.js';

/** Tries each layout on a window, and takes the one that finds the most values, if any does. */
export function chooseScanner(
  opening: Opening,
  vocabulary: Vocabulary,
  options: ReadOptions,
): MakeScanner | undefined {
  const { tokens, line } = opening;
  const { bytes } = tokens;
  const trial = new Columns(vocabulary, options);
  const tried = (make: MakeScanner): { make: MakeScanner; found: number } => ({
    make,
    found: opening.valuesFound(make(trial), trial),
  });

  let best = tried((columns) => new PairScanner(columns, line));
  const header = findHeader(trial, opening);
  if (header) {
    const table = tried((columns) => new TableScanner(columns, bytes, header));
    if (table.found * 2 > best.found) best = table;
  }
  if (opening.shareOf(/^\s*(?:\[\s*)*\{\s*(?:"|$)/) > 0) {
    const json = tried((columns) => new JsonScanner(columns, line));
    // Where JSON is all there is, a pair within one of its strings is only text.
    const enough = opening.shareOf(/^\s*[[\]{}"\d-]/) > 0.7 ? 0 : best.found * 0.9;
    if (json.found > enough) best = json;
  }
  return chooseBare(opening, trial, best.found) ?? (best.found > 0 ? best.make : undefined);
}
