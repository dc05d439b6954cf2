import { chooseBare } from './chooseBare.js';
import { Columns } from './columns.js';
import { findHeader } from './findHeader.js';
import { JsonScanner } from './jsonScanner.js';
import type { MakeScanner, Opening } from './opening.js';
import { PairScanner } from './pairScanner.js';
import { PRINTER_HEADER, PrinterScanner } from './printerScanner.js';
import type { ReadOptions, Loggable, Vocabulary } from './inputs.js';
import { TableScanner } from './tableScanner.js';

/** `addr 0x10` is a pair where it is this many times as common as `addr=0x10`, and no rare remark. */
const SIGNLESS_ODDS = 10;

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

  const signless = signlessLoggables(opening, trial);
  let best = tried((columns) => new PairScanner(columns, line, signless));
  if (opening.holds(PRINTER_HEADER)) {
    const printer = tried((columns) => new PrinterScanner(columns, line));
    if (printer.found >= best.found) best = printer;
  }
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

/** The variables that the log gives with no sign between name and value, if there are any. */
function signlessLoggables(opening: Opening, trial: Columns): Set<Loggable> | undefined {
  const { loggables } = trial.labels;
  const [signed, all] = [undefined, new Set(loggables)].map((signless) => {
    const counts = new Float64Array(loggables.length);
    opening.valuesFound(new PairScanner(trial, opening.line, signless), trial, (id) => {
      for (const { index } of trial.all[id].candidates) counts[index]++;
    });
    return counts;
  });
  const most = signed.reduce((a, b) => Math.max(a, b), 0);
  const signless = loggables.filter(
    ({ index }) => all[index] > Math.max(1, SIGNLESS_ODDS * signed[index], most / SIGNLESS_ODDS),
  );
  return signless.length > 0 ? new Set(signless) : undefined;
}
