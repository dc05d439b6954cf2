import { checkLimit } from '../syntax/limits.js';
import type { Span } from '../syntax/source.js';

/** What a build has used of each limit. It is told before the work is done. */
export class BuildMeter {
  private readonly used = { nodes: 0, buildVisits: 0, tickets: 0 };

  add(limit: 'nodes' | 'buildVisits' | 'tickets', amount: number, span: Span): void {
    checkLimit(limit, (this.used[limit] += amount), span);
  }
}
