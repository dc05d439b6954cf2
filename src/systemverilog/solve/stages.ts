// The order in which variables are solved (IEEE 1800-2023, 18.5).

import { connected } from '../connected.js';
import { isSize } from '../gather/frame.js';
import type { Clause, Problem, Variable } from '../translate/problem.js';
import { drawsOf } from '../values/snippet.js';

/** Variables that are solved together: by the weights of `dists`, or evenly where there are none. */
export interface Stage {
  readonly names: readonly string[];
  readonly dists: readonly Clause[];
  readonly layer: number;
}

/** Says that the shares under a clause may differ, and why. */
export type Doubt = (clause: Clause, reason: string) => void;

const MOST_LAYERS = 64;

/** Memories and `randc` come first, and the elements of arrays last. The rest are as late as `solve … before` allows. */
export class Layers {
  private readonly layers = new Map<string, number>();

  constructor({ variables, orders }: Problem) {
    for (const { name, source } of variables) {
      const isElement = source.key.includes('[]');
      this.layers.set(
        name,
        source.declared?.kind === 'randc' || source.isMemory
          ? -Infinity
          : isElement
            ? MOST_LAYERS + 1
            : 0,
      );
    }
    const elements = new Set(variables.flatMap(({ name }) => (this.of(name) > 0 ? name : [])));
    // A circle is an error in SystemVerilog. Here it only ends.
    for (let round = 0, moved = true; moved && round < MOST_LAYERS; round++) {
      moved = false;
      for (const [first, then] of orders) {
        const next = elements.has(then) && !elements.has(first) ? 0 : this.of(then);
        if (this.of(first) < next || next === -Infinity) continue;
        this.layers.set(first, next - 1);
        moved = true;
      }
    }
  }

  of(name: string): number {
    return this.layers.get(name) ?? 0;
  }
}

export function isDistCondition(name: string, { dist, guards }: Clause): boolean {
  return dist !== undefined && drawsOf(guards).includes(name);
}

/** Within a layer, a `dist` comes before the variables that have none, but after its own conditions. */
export function stagesOf(
  variables: readonly Variable[],
  clauses: readonly Clause[],
  layers: Layers,
  doubt: Doubt,
): Stage[] {
  const stages: Stage[] = [];
  const placed = new Set<string>();
  const place = (names: readonly string[], dists: readonly Clause[] = []): void => {
    if (names.length > 0) stages.push({ names, dists, layer: layers.of(names[0]) });
    for (const name of names) placed.add(name);
  };
  const open = (names: readonly string[]): string[] => names.filter((name) => !placed.has(name));
  const weighed = (clause: Clause): string[] => open(clause.dist?.draws ?? []);
  const asked = new Set(clauses.flatMap(({ guards }) => drawsOf(guards)));
  const names = variables.map(({ name }) => name);
  let dists = clauses.filter(({ dist }) => dist);

  for (const layer of [...new Set(names.map((name) => layers.of(name)))].sort((a, b) => a - b)) {
    const own = names.filter((name) => layers.of(name) === layer);
    const isMemory = (name: string): number =>
      Number(variables.some((one) => one.name === name && one.source.isMemory));
    for (const name of layer === -Infinity ? own.toSorted((a, b) => isMemory(b) - isMemory(a)) : [])
      place([name]);
    for (;;) {
      const due = dists.filter(
        (one) => weighed(one).length > 0 && weighed(one).every((name) => own.includes(name)),
      );
      const peersOf = (clause: Clause): Clause[] =>
        due.filter((one) => weighed(one).join() === weighed(clause).join());
      const waitsFor = (clause: Clause): string[] =>
        open(drawsOf(peersOf(clause).flatMap(({ guards }) => guards)));
      const rank = (clause: Clause): number =>
        4 * weighed(clause).length +
        2 * Number(peersOf(clause).every(({ guards }) => guards.length > 0)) -
        Number(weighed(clause).some((name) => asked.has(name)));
      const [next] = due
        .filter((one) => waitsFor(one).length === 0)
        .sort((a, b) => rank(a) - rank(b));
      if (next) {
        const peers = peersOf(next);
        place(weighed(next), peers);
        dists = dists.filter((one) => !peers.includes(one));
        continue;
      }
      const isFree = (name: string): boolean =>
        own.includes(name) && !due.some((one) => weighed(one).includes(name));
      const conditions = due.filter((one) => waitsFor(one).every(isFree)).flatMap(waitsFor);
      if (conditions.length === 0) break;
      place(own.filter((name) => conditions.includes(name)));
    }
    if (layer === 0) doubtElements(variables, clauses, open(own), doubt);
    place(open(own));
  }
  for (const clause of dists) doubt(clause, 'its values are solved before its weights can apply');
  return stages;
}

/**
 * A row has one element, where a solver counts the solutions of all. That is the same only for what is
 * solved before the elements, as an array's size is, with all that it is tied to.
 */
function doubtElements(
  variables: readonly Variable[],
  clauses: readonly Clause[],
  free: readonly string[],
  doubt: Doubt,
): void {
  const namesWhere = (is: (key: string) => boolean): string[] =>
    variables.flatMap(({ name, source }) => (is(source.key) ? name : []));
  const [elements, sizes] = [namesWhere((key) => key.includes('[]')), namesWhere(isSize)];
  const hasElement = (names: readonly string[]): boolean =>
    names.some((name) => elements.includes(name));
  const scalars = clauses.map(({ draws }) => draws).filter((draws) => !hasElement(draws));
  const sets = connected(
    namesWhere(() => true),
    scalars,
  );
  const early = sets.filter((set) => set.some((name) => sizes.includes(name))).flat();
  for (const clause of clauses) {
    if (
      hasElement(clause.draws) &&
      clause.draws.some((name) => free.includes(name) && !early.includes(name))
    )
      doubt(clause, 'it holds for every element, and a row has only one');
  }
}
