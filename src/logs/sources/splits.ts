import { ownerOf } from '../read/labels.js';
import { MOST_SOURCES, type Shape } from './shape.js';
import type { Split } from './splitter.js';
import type { Survey } from './survey.js';

interface Candidate {
  readonly places: Map<number, number[]>;
  readonly sources: number;
  byHead: boolean;
}

/** The ways in which a log may have several sources, the likeliest first. */
export function splitsOf(survey: Survey): Split[] {
  const shapes = [...survey.shapes.values()].filter(({ count, aside }) => count > aside);
  const owners = ownersIn(shapes);
  const each = Math.max(1, new Set(owners.values()).size);
  const runs = survey.runs.starts;
  const ranked = candidatesOf(shapes)
    .filter(({ sources }) => sources <= MOST_SOURCES)
    .sort((a, b) => +b.byHead - +a.byHead || a.sources - b.sources);
  return ranked.flatMap(({ places, sources, byHead }) => [
    ...(sources > 1 || owners.size > 0
      ? [{ places, sources: sources * each, byHead, owners, runs: [] }]
      : []),
    ...(runs.length > 0 ? [{ places, sources: sources * each, byHead, owners, runs }] : []),
  ]);
}

/** No word, each word alone, and all words up to each. Those that part the lines alike are one. */
function candidatesOf(shapes: readonly Shape[]): Candidate[] {
  const values = shapes.map((shape) =>
    Array.from({ length: shape.length }, (_, k) => shape.valuesAt(k)),
  );
  const found = new Map<string, Candidate>();
  function consider(first: number, last: number): void {
    const groups = new Map<string, { index: number; size: number }>();
    const places = values.map((own) =>
      own.flatMap((some, k) => (some && k >= first && k <= last ? k : [])),
    );
    const signature = places.map((own, i) => {
      const words = own.map((k) => values[i][k] ?? []);
      const key = words.join('/');
      const size = words.reduce((product, some) => product * some.length, 1);
      if (!groups.has(key)) groups.set(key, { index: groups.size, size });
      return [groups.get(key)?.index, ...own.filter((_, j) => words[j].length > 1)].join();
    });
    const candidate = found.get(signature.join(';')) ?? {
      places: new Map<number, number[]>(),
      sources: [...groups.values()].reduce((sum, { size }) => sum + size, 0),
      byHead: false,
    };
    found.set(signature.join(';'), candidate);
    candidate.byHead ||= shapes.some(({ inHead }) => last < inHead);
    shapes.forEach(({ key }, i) => {
      candidate.places.set(key, [...new Set([...(candidate.places.get(key) ?? []), ...places[i]])]);
    });
  }
  consider(0, -1);
  const longest = shapes.reduce((most, { length }) => Math.max(most, length), 0);
  for (let k = 0; k < longest; k++) for (const first of [k, 0]) consider(first, k);
  return [...found.values()];
}

function ownersIn(shapes: readonly Shape[]): Map<number, string> {
  const columns = shapes.flatMap((shape) => shape.columns);
  if (!columns.some(({ isSecond, ignored }) => isSecond && !ignored)) return new Map();
  const owners = columns.map(({ label = '' }) => label.slice(0, ownerOf(label).length));
  const differ = new Set(owners).size > 1;
  return new Map(
    columns.map(({ id, isSecond }, i) => [id, differ ? owners[i] : isSecond ? 'second' : 'first']),
  );
}
