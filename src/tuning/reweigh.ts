import { sumOver } from '../analysis/written/listBehind.js';
import { formatShare } from '../formats/numbers.js';
import { listInWords } from '../formats/words.js';
import type { Build } from '../model/build.js';
import { RvsError } from '../syntax/diagnostic.js';
import type { ProgramSettings } from '../workspace/workspace.js';
import { editedTexts, editsFor, recompiler, type FileEdit } from './edits.js';
import { weightedLists, type Setting } from './knobs.js';
import { CannotEdit, drawShares, WantedEntry, type RowShare } from './wantedEntry.js';
import { gives } from './wholeRatio.js';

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
  try {
    const rebuild = (setting: Setting): Build =>
      recompiler(program)(editedTexts(build, editsFor(setting)));
    const { name, held = [] } = request;
    const lists = weightedLists(build);
    const [entry, ...others] = [request, ...held].map(
      (each) => new WantedEntry(build, lists, rebuild, { ...each, name }),
    );
    let together: Setting | undefined;
    for (let first = 0; first < others.length && !together; first++) {
      together = entry.solveWith(others.slice(first));
    }
    const setting = together ?? entry.solve();
    const shares = drawShares(rebuild(setting), name);
    const moved = others.filter((other) => !gives(other.request, sumOver(other, shares)));
    const typed = listInWords(moved.map((other) => formatShare(other.request.percent / 100)));
    const notes = [
      ...entry.notes(setting, sumOver(entry, shares), !together),
      ...(moved.length > 0 ? [`The ${typed} that you typed before could not stay beside it.`] : []),
    ];
    return { edits: editsFor(setting), notes };
  } catch (cause) {
    if (cause instanceof CannotEdit) return { reason: cause.message };
    if (!(cause instanceof RvsError)) throw cause;
    return { reason: `Those weights would not compile: ${cause.diagnostics[0].message}.` };
  }
}
