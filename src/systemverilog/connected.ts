/** Sorts `items` into the smallest sets that no link crosses. Both keep the order of `items`. */
export function connected<T>(items: Iterable<T>, links: Iterable<readonly T[]>): T[][] {
  const sets = new Map(Array.from(items, (item) => [item, [item]]));
  for (const link of links) {
    const [largest, ...others] = [
      ...new Set(link.flatMap((item) => (sets.has(item) ? [sets.get(item) ?? []] : []))),
    ].sort((a, b) => b.length - a.length);
    for (const item of others.flat()) {
      largest.push(item);
      sets.set(item, largest);
    }
  }
  const ordered = new Map<T[], T[]>();
  for (const [item, set] of sets) {
    const own = ordered.get(set) ?? [];
    ordered.set(set, own);
    own.push(item);
  }
  return [...ordered.values()];
}
