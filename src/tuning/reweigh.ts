import { formatShare } from '../formats/numbers.js';
import { listInWords } from '../formats/words.js';
import type { Build } from '../model/build.js';
import { RvsError } from '../syntax/diagnostic.js';
import { quote } from '../syntax/source.js';
import type { ProgramSettings } from '../workspace/workspace.js';
import { CannotEdit, cardRow } from './cardRow.js';
import { editedTexts, editsFor, recompiler, type FileEdit } from './edits.js';
import { starvedRule } from './explain.js';
import { AS_WRITTEN, weightedLists, type Setting } from './knobs.js';
import { WantedEntry } from './wantedEntry.js';
import { gives, type Wanted } from './wholeRatio.js';

const MOST_ROUNDS = 40;
/** A round that goes less than this part of the way that is left is the last. */
const STALLED = 0.02;

interface RowShare extends Wanted {
  /** The entry's place among the rows of its variable's card. */
  readonly row: number;
}

export interface ReweighRequest extends RowShare {
  readonly name: string;
  /** Shares of other entries that are to stay. Where not all can, the first give way. */
  readonly held?: readonly RowShare[];
}

export type Reweighed =
  | { readonly edits: readonly FileEdit[]; readonly notes: readonly string[] }
  | { readonly reason: string };

/** The edits that give an entry a share of draws, while those that are not held keep their proportions. */
export function reweigh(
  program: ProgramSettings,
  build: Build,
  request: ReweighRequest,
): Reweighed {
  const builds = new Map([[AS_WRITTEN, build]]);
  const rebuild = (setting: Setting): Build => {
    const made = builds.get(setting) ?? recompiler(program)(editedTexts(build, editsFor(setting)));
    builds.set(setting, made);
    return made;
  };
  try {
    return inRounds(rebuild, request);
  } catch (cause) {
    if (cause instanceof CannotEdit) return { reason: cause.message };
    if (!(cause instanceof RvsError)) throw cause;
    return { reason: `Those weights would not compile: ${cause.diagnostics[0].message}.` };
  }
}

/**
 * Shares mostly follow weights in proportion, so one round will do. Under a rule that looks at other
 * values they do not, and each further round measures them again where the last one ended.
 */
function inRounds(rebuild: (setting: Setting) => Build, request: ReweighRequest): Reweighed {
  const build = rebuild(AS_WRITTEN);
  const lists = weightedLists(build);
  const typed = [request, ...(request.held ?? [])];
  const rows = typed.map(({ row }) => cardRow(build, request.name, row));
  let [near, nearest] = [AS_WRITTEN, NaN];
  for (let round = 0; round < MOST_ROUNDS; round++) {
    try {
      const [entry, ...others] = typed.map(
        (wanted, i) => new WantedEntry(lists, rebuild, rows[i], wanted, near),
      );
      let together: Setting | undefined;
      for (let first = 0; first < others.length && !together; first++) {
        together = entry.solveWith(others.slice(first));
      }
      const setting = (near = together ?? entry.solve());
      const shares = rows.map((row) => row.shareIn(rebuild(setting)));
      const stalled =
        Math.abs(shares[0] - nearest) < STALLED * Math.abs(shares[0] - request.percent / 100);
      nearest = shares[0];
      const isSettled = (each: WantedEntry, i: number): boolean =>
        gives(typed[i], shares[i]) || Math.abs(each.share(setting) - shares[i]) < 1e-9;
      if (stalled && !isSettled(entry, 0)) break;
      if (!(together ? [entry, ...others] : [entry]).every(isSettled)) continue;

      const starved = starvedRule(build, rebuild(setting));
      if (starved) return { reason: `That share would ${starved}.` };
      const moved = typed.filter((each, i) => i > 0 && !gives(each, shares[i]));
      const lost = listInWords(moved.map(({ percent }) => formatShare(percent / 100)));
      const notes = [
        rows[0].name !== request.name && `The weights of ${quote(rows[0].name)} choose this side.`,
        ...entry.notes(setting, shares[0], !together),
        moved.length > 0 && `The ${lost} that you typed before could not stay beside it.`,
      ];
      return { edits: editsFor(setting), notes: notes.filter((note) => note !== false) };
    } catch (cause) {
      // On the way to a share that is out of reach, the weights grow until they or the rule give out.
      if (round === 0 || !(cause instanceof CannotEdit || cause instanceof RvsError)) throw cause;
      break;
    }
  }
  return {
    reason: `No weights were found for that share. The nearest was ${formatShare(nearest)}.`,
  };
}
