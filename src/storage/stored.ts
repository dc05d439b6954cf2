import type { Interval } from '../analysis/results.js';
import { isSeed } from '../model/settings.js';
import { normaliseText, pathProblem } from '../workspace/files.js';
import { NUMBER_FORMATS } from '../formats/numbers.js';
import { InputError } from '../workspace/inputError.js';
import {
  CHARTS,
  isDialect,
  MOST_DRAWS,
  MOST_FILES,
  SECTIONS,
  TABS,
  type CardView,
  type Pin,
  type SourceFile,
  type View,
  type Workspace,
} from '../workspace/workspace.js';

/** Of links, drafts and zips alike. A new version needs a migration here, and frozen samples. */
export const FORMAT_VERSION = 2;

/** Each version so far only adds fields, so `readWorkspace` reads them all. */
export function isKnownVersion(version: unknown): boolean {
  return isSeed(version) && version >= 1 && version <= FORMAT_VERSION;
}

type Fields = Record<string, unknown>;

export function fieldsOf(value: unknown): Fields {
  return typeof value === 'object' && value !== null ? (value as Fields) : {};
}

export function listOf(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [];
}

function strings(value: unknown): string[] {
  return [...new Set(listOf(value).filter((item) => typeof item === 'string'))];
}

function oneOf<T>(choices: readonly T[], value: unknown): T | undefined {
  return choices.find((choice) => choice === value);
}

/**
 * Checks data from outside. What decides the draws must be right; the view falls back on defaults.
 * Throws InputError with the end of a sentence.
 */
export function readWorkspace(data: unknown): Workspace {
  const { seed, draws, pin, view } = fieldsOf(data);
  const { files, entries, searchPath, dialect } = readProgram(data);
  if (!isSeed(seed)) throw new InputError('its seed is not a 32-bit number');
  if (!isSeed(draws) || draws < 1 || draws > MOST_DRAWS) {
    throw new InputError('its number of draws is out of range');
  }
  return {
    ...{ files, entries, searchPath, seed, dialect, draws },
    ...(pin !== undefined && { pin: readPin(pin) }),
    view: readView(fieldsOf(view), [entries[0], ...files.map(({ path }) => path)]),
  };
}

function readProgram(data: unknown): Pin {
  const { searchPath, dialect, ...rest } = fieldsOf(data);
  const files = readFiles(rest.files);
  const paths = new Set(files.map(({ path }) => path));
  const entries = strings(rest.entries);
  if (entries.length === 0 || !entries.every((entry) => paths.has(entry))) {
    throw new InputError('its entry file is missing');
  }
  if (typeof searchPath !== 'string') throw new InputError('its search path is missing');
  if (!isDialect(dialect)) throw new InputError('its dialect is unknown');
  return { files, entries, searchPath, dialect };
}

function readPin(data: unknown): Pin {
  try {
    return readProgram(data);
  } catch (cause) {
    throw cause instanceof InputError ? new InputError(`in its pin, ${cause.message}`) : cause;
  }
}

function readFiles(data: unknown): SourceFile[] {
  const paths = new Set<string>();
  if (listOf(data).length > MOST_FILES)
    throw new InputError(`it has more than ${MOST_FILES} files`);
  return listOf(data).map((file) => {
    const { path, text } = fieldsOf(file);
    if (typeof path !== 'string' || typeof text !== 'string' || pathProblem(path, paths)) {
      throw new InputError('one of its files has a bad name or no text');
    }
    paths.add(path);
    return { path, text: normaliseText(text) };
  });
}

function readView(view: Fields, paths: readonly string[]): View {
  const [first, second] = strings(view.pair);
  return {
    format: oneOf(NUMBER_FORMATS, view.format) ?? 'decimal',
    tab: oneOf(TABS, view.tab) ?? 'variables',
    file: oneOf(paths, view.file) ?? paths[0],
    cards: listOf(view.cards).flatMap((card) => readCard(fieldsOf(card)) ?? []),
    ...(view.compact === true && { compact: true }),
    ...(view.onlyChanged === true && { onlyChanged: true }),
    ...(view.hideShares === true && { hideShares: true }),
    ...(Array.isArray(view.together) && { together: strings(view.together) }),
    ...(second !== undefined && { pair: [first, second] }),
  };
}

function readCard(card: Fields): CardView | undefined {
  if (typeof card.name !== 'string') return undefined;
  const flag = (value: unknown): true | undefined => value === true || undefined;
  return {
    name: card.name,
    chart: oneOf(CHARTS, card.chart),
    format: oneOf(NUMBER_FORMATS, card.format),
    open: flag(card.open),
    section: oneOf(SECTIONS, card.section),
    percent: flag(card.percent),
    cumulative: flag(card.cumulative),
    log: flag(card.log),
    zoom: readInterval(fieldsOf(card.zoom)),
  };
}

function readInterval({ low, high }: Fields): Interval | undefined {
  return isSeed(low) && isSeed(high) && (low <= high || (low | 0) < (high | 0))
    ? { low, high }
    : undefined;
}
