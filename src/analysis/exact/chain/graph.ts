import type { Budget } from '../../shares/budget.js';

export interface Edge {
  readonly to: number;
  readonly chance: number;
}

/** For each state, the ways out of it. */
export type Graph<E extends Edge = Edge> = readonly (readonly E[])[];

/** States that all lead to one another, and that the chain cannot leave. Each is listed after one that leads to it. */
export type RecurrentClass = readonly number[];

/** For each state, those that lead straight to it. */
export function sourcesOf(graph: Graph): number[][] {
  const sources = graph.map((): number[] => []);
  graph.forEach((edges, from) => edges.forEach(({ to }) => sources[to].push(from)));
  return sources;
}

/** The chain is sure to end up in one of these. All other states are transient. */
export function recurrentClasses(graph: Graph): RecurrentClass[] {
  const targets = graph.map((edges) => edges.map(({ to }) => to));
  const sources = sourcesOf(graph);

  /** Strikes out all that can be reached from each of `starts`, and lists it by start. */
  function strike(starts: Iterable<number>, links: readonly number[][]): number[][] {
    const struck = new Uint8Array(graph.length);
    const groups: number[][] = [];
    for (const start of starts) {
      if (struck[start]) continue;
      const group = [start];
      struck[start] = 1;
      for (const state of group) {
        for (const other of links[state]) {
          if (!struck[other]) group.push(other);
          struck[other] = 1;
        }
      }
      groups.push(group);
    }
    return groups;
  }

  // Searching backwards, only a class's own states reach it, so each class holds one start of the first pass. Any other
  // start leads to a later one, so the second pass, in reverse, strikes it out. The third lists each class forwards.
  const firsts = (groups: number[][]): number[] => groups.map(([start]) => start);
  const starts = firsts(strike([...graph.keys()].reverse(), sources)).reverse();
  return strike(firsts(strike(starts, sources)), targets);
}

/**
 * The long-run share of each state, where all lead to one another. States are taken out one by one
 * and their ways joined up. Nothing is subtracted, so a tiny share keeps its precision (Grassmann,
 * Taksar and Heyman, 1985).
 */
export function stationary(graph: Graph, budget: Budget): number[] {
  const size = graph.length;
  if (graph.every((edges) => edges.every(({ to }) => to === edges[0].to))) {
    return graph.map(() => 1 / size);
  }
  const outs = graph.map(() => new Map<number, number>());
  const ins = graph.map(() => new Set<number>());
  const link = (from: number, to: number, chance: number): void => {
    if (from === to) return;
    outs[from].set(to, (outs[from].get(to) ?? 0) + chance);
    ins[to].add(from);
  };
  graph.forEach((edges, from) => edges.forEach(({ to, chance }) => link(from, to, chance)));

  const removed: { state: number; inflow: [number, number][] }[] = [];
  const left = new Set(graph.keys());
  // Those with few ways go first, which keeps the graph sparse.
  for (let most = 1; left.size > 1; most *= 1.5) {
    budget.spend(left.size);
    for (const state of left) {
      const links = ins[state].size * outs[state].size;
      if (links > most || left.size === 1) continue;
      budget.spend(10 + links);
      const leaving = [...outs[state].values()].reduce((sum, chance) => sum + chance, 0);
      const inflow = Array.from(ins[state], (from): [number, number] => {
        const factor = (outs[from].get(state) ?? 0) / leaving;
        outs[from].delete(state);
        for (const [to, chance] of outs[state]) link(from, to, factor * chance);
        return [from, factor];
      });
      for (const to of outs[state].keys()) ins[to].delete(state);
      left.delete(state);
      removed.push({ state, inflow });
    }
  }
  const visits = graph.map(() => 1);
  for (const { state, inflow } of removed.reverse()) {
    visits[state] = inflow.reduce((sum, [from, factor]) => sum + visits[from] * factor, 0);
  }
  const total = visits.reduce((sum, count) => sum + count, 0);
  return visits.map((count) => count / total);
}

/**
 * The sum of `measure` round each loop of a cycle basis of the class. The sum round any loop is a sum of whole
 * multiples of these, so their gcd is the class's period in that measure. Any measure gives the loops in one order.
 */
export function loopSums<E extends Edge>(
  graph: Graph<E>,
  states: RecurrentClass,
  measure: (edge: E) => number,
): number[] {
  const reached = new Map([[states[0], 0]]);
  const sums: number[] = [];
  for (const state of states) {
    for (const edge of graph[state]) {
      const sum = (reached.get(state) ?? 0) + measure(edge);
      const before = reached.get(edge.to);
      if (before === undefined) reached.set(edge.to, sum);
      else sums.push(sum - before);
    }
  }
  return sums;
}
