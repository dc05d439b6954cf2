import { parseSearchPath } from '../program/searchPath.js';

/** A workspace's search path from the parts of another, each folder at the place that it moves to. */
export function moveSearchPath(
  parts: readonly string[],
  place: (folder: string) => string,
): string {
  return parseSearchPath(parts)
    .map(({ key, folder }) => {
      const moved = place(folder) || '.';
      if (key) return `${key}=${moved}`;
      return moved.includes('=') ? `./${moved}` : moved;
    })
    .join(':');
}
