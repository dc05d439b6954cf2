import { formatShare } from '../formats/numbers.js';
import { listInWords } from '../formats/words.js';
import type { Build } from '../model/build.js';
import { RvsError } from '../syntax/diagnostic.js';
import { quote } from '../syntax/source.js';
import type { ProgramSettings } from '../workspace/workspace.js';
import { CannotEdit, cardRow, type CardRow } from './cardRow.js';
import { editedTexts, editsFor, recompiler, type FileEdit } from './edits.js';
import { starvedRule } from './explain.js';
import { AS_WRITTEN, weightedLists, type Setting } from './knobs.js';
import { WantedEntry } from './wantedEntry.js';
import { gives, type Wanted } from './wholeRatio.js';

const MOST_ROUNDS = 40;
const MOST_FITTING = 3;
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
  const typed = [request, ...(request.held ?? [])];
  const lists = weightedLists(build);

  function round(rows: readonly CardRow[], near: Setting): Round {
    const entries = typed.map((each, i) => new WantedEntry(lists, rebuild, rows[i], each, near));
    const [entry, ...others] = entries;
    let held: Setting | undefined;
    for (let first = 0; first < others.length && !held; first++) {
      held = entry.solveWith(others.slice(first));
    }
    const setting = held ?? entry.solve();
    const shares = rows.map((row) => row.shareIn(rebuild(setting)));
    const foreseen = entries.map((each, i) => Math.abs(each.share(setting) - shares[i]) < 1e-9);
    // One that had to give way is not waited for.
    const fits = entries.every(
      (each, i) => gives(typed[i], shares[i]) || (i > 0 && !gives(typed[i], each.share(setting))),
    );
    return { setting, entry, together: !!held, shares, foreseen: foreseen.every(Boolean), fits };
  }

  try {
    const rows = typed.map(({ row }) => cardRow(build, request.name, row));
    const { setting, entry, together, shares } = inRounds(
      (near) => round(rows, near),
      request.percent / 100,
    );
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
    if (cause instanceof CannotEdit) return { reason: cause.message };
    if (!(cause instanceof RvsError)) throw cause;
    return { reason: `Those weights would not compile: ${cause.diagnostics[0].message}.` };
  }
}

/** Weights for the typed shares, and what they give. */
interface Round {
  readonly setting: Setting;
  readonly entry: WantedEntry;
  /** Whether it holds some of the shares that were typed before. */
  readonly together: boolean;
  /** The newest first. */
  readonly shares: readonly number[];
  /** Whether they are just as worked out beforehand, and whether they round to what was typed. */
  readonly foreseen: boolean;
  readonly fits: boolean;
}

/**
 * Shares mostly follow weights in proportion, so one round will do. Under a rule that looks at other
 * values they do not, and each further round measures them again where the last one ended.
 */
function inRounds(round: (near: Setting) => Round, wanted: number): Round {
  const rounds = [round(AS_WRITTEN)];
  const fitting = (): Round[] => rounds.filter(({ fits }) => fits);
  let [last] = rounds;
  // The first weights that fit lie at the edge of what rounds to the share, and are seldom the plainest.
  while (!last.foreseen && rounds.length < MOST_ROUNDS && fitting().length < MOST_FITTING) {
    const [before] = last.shares;
    try {
      rounds.push((last = round(last.setting)));
    } catch (cause) {
      // On the way to a share that is out of reach, the weights grow until they or the rule give out.
      if (cause instanceof CannotEdit || cause instanceof RvsError) break;
      throw cause;
    }
    const [now] = last.shares;
    if (!last.fits && Math.abs(now - before) < STALLED * Math.abs(now - wanted)) break;
  }
  const size = ({ setting }: Round): number => Math.max(0, ...setting.values());
  const best = fitting().sort((a, b) => size(a) - size(b));
  if (best.length > 0 || last.foreseen) return best.at(0) ?? last;
  const nearest = formatShare(last.shares[0]);
  throw new CannotEdit(`No weights were found for that share. The nearest was ${nearest}.`);
}
