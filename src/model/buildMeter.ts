import { checkLimit, LIMITS } from '../syntax/limits.js';
import type { Span } from '../syntax/source.js';

/** What a build has used of each limit.  */
export class BuildMeter {
  private readonly used = { nodes: 0, buildVisits: 0, tickets: 0 };

  add(limit: 'nodes' | 'buildVisits' | 'tickets', amount: number, span: Span): void {
    checkLimit(limit, (this.used[limit] += amount), span);
  }

  /** How many more entries can be drawn at build, each at this cost. */
  room(cost: number): number {
    const { nodes, buildVisits } = this.used;
    return Math.min(LIMITS.nodes - nodes, Math.floor((LIMITS.buildVisits - buildVisits) / cost));
  }
}
