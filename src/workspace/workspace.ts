import type { Interval } from '../analysis/results.js';
import type { SourceFile } from '../model/api.js';
import type { Dialect } from '../model/settings.js';
import type { NumberFormat } from '../formats/numbers.js';

export { DIALECTS, isDialect, type Dialect } from '../model/settings.js';
export type { SourceFile } from '../model/api.js';

export const DEFAULT_DRAWS = 10_000;
export const MOST_DRAWS = 100_000_000;
export const MOST_FILES = 2000;
export const TABS = ['variables', 'together', 'console', 'definitions'] as const;
export const CHARTS = ['entries', 'values'] as const;
export const SECTIONS = ['weights', 'cycles', 'values', 'draws', 'coverage'] as const;

/** All that decides the values that are drawn. */
export interface ProgramSettings {
  readonly files: readonly SourceFile[];
  /** The entry file, and any that are read after it to override it. */
  readonly entries: readonly string[];
  /** Folders joined by `:`, on every platform. */
  readonly searchPath: string;
  readonly seed: number;
  readonly dialect: Dialect;
}

/** The program as it was when it was pinned. It is compiled under the seed of the moment. */
export type Pin = Omit<ProgramSettings, 'seed'>;

export interface CardView {
  readonly name: string;
  /** Once the user has chosen. */
  readonly chart?: (typeof CHARTS)[number];
  /** In place of the view's. */
  readonly format?: NumberFormat;
  readonly open?: boolean;
  readonly section?: (typeof SECTIONS)[number];
  /** Format 1 could also count on the axis. It is always in percent now. */
  readonly percent?: boolean;
  readonly cumulative?: boolean;
  readonly log?: boolean;
  /** Where `low` is above `high`, the values are signed and lie around zero. */
  readonly zoom?: Interval;
}

export interface View {
  readonly format: NumberFormat;
  readonly tab: (typeof TABS)[number];
  /** The file in the editor. */
  readonly file: string;
  /** The cards that the user has changed. */
  readonly cards: readonly CardView[];
  /** One line for each variable, in place of the cards. */
  readonly compact?: boolean;
  /** With a pin, only the variables that differ from it have cards. */
  readonly onlyChanged?: boolean;
  /** The editor shows no percentages beside weights. */
  readonly hideShares?: boolean;
  /** The variables in the Together view, and the two in its heat map, once the user has chosen. */
  readonly together?: readonly string[];
  readonly pair?: readonly [string, string];
}

/** The one value that a link, a draft and a zip each hold. All else is derived from it. */
export interface Workspace extends ProgramSettings {
  readonly draws: number;
  readonly pin?: Pin;
  readonly view: View;
}

/** The first file is the entry, unless `settings` says otherwise. */
export function newWorkspace(
  files: readonly SourceFile[],
  settings: Partial<Omit<Workspace, 'files' | 'view' | 'pin'>> = {},
): Workspace {
  const {
    entries = [files[0].path],
    searchPath = '.',
    seed = 0,
    dialect = 'standard',
    draws = DEFAULT_DRAWS,
  } = settings;
  const view: View = { format: 'auto', tab: 'variables', file: entries[0], cards: [] };
  return { files, entries, searchPath, seed, dialect, draws, view };
}

export function programOf({
  files,
  entries,
  searchPath,
  seed,
  dialect,
}: ProgramSettings): ProgramSettings {
  return { files, entries, searchPath, seed, dialect };
}

export function pinOf({ files, entries, searchPath, dialect }: Pin): Pin {
  return { files, entries, searchPath, dialect };
}
