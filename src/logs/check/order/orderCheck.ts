import { counted } from '../../../formats/words.js';
import { formatCount } from '../../../syntax/source.js';
import type { Finding } from '../finding.js';
import type { FindingWords } from '../wording.js';
import { PoolFollower, MOST_TICKETS } from './poolFollower.js';
import { AutomatonFollower, type Follower } from './follower.js';
import type { OrderAutomaton } from './automaton.js';

const SHOWN = 8;

/** Follows the order that a definition prescribes through the whole log, and counts its breaks. */
export class OrderCheck {
  private readonly follower: Follower;
  readonly isPool: boolean;
  private breaks = 0;
  private first: { line: number; value: number; before: number[] } | undefined;
  private latest: number[] = [];

  constructor(
    private readonly automaton: OrderAutomaton,
    size: number,
  ) {
    const poolTickets = automaton.cycle <= MOST_TICKETS ? automaton.poolTickets : undefined;
    this.isPool = poolTickets !== undefined;
    this.follower = poolTickets
      ? new PoolFollower(poolTickets)
      : new AutomatonFollower(automaton, size);
  }

  /** The tickets of each value, where it is a pool of constants. */
  get poolTickets(): OrderAutomaton['poolTickets'] {
    return this.isPool ? this.automaton.poolTickets : undefined;
  }

  get gaveUpAfter(): number | undefined {
    return this.follower.gaveUpAfter;
  }

  /** Takes draws that follow one another, each of which the variable can give. */
  add(values: Uint32Array, lines: Uint32Array): void {
    const before = (end: number): number[] =>
      [...this.latest, ...values.subarray(Math.max(0, end - SHOWN), end)].slice(-SHOWN);
    for (let at = 0; (at = this.follower.follow(values, at, values.length)) < values.length; at++) {
      this.breaks++;
      this.first ??= { line: lines[at], value: values[at], before: before(at) };
      this.follower.restart();
    }
    this.latest = before(values.length);
  }

  /** For a value that was left out, which may or may not have been a draw. */
  skip(): void {
    this.follower.restart();
    this.latest = [];
  }

  finding(name: string, wording: FindingWords): Finding | undefined {
    if (!this.first) return undefined;
    const { line, value, before } = this.first;
    const where = `on line ${formatCount(line)}`;
    const after =
      before.length > 0
        ? `after ${before.length === SHOWN ? '…, ' : ''}${before.map(wording.value).join(', ')}`
        : 'first';
    const what = this.isPool
      ? `The pool of ${wording.name} is broken ${where}: ${wording.value(value)} comes more often than it has tickets, wherever its cycles of ${counted(this.automaton.cycle, 'draw')} begin.`
      : `The order of ${wording.name} is broken ${where}: ${wording.value(value)} cannot come ${after}.`;
    const more = this.breaks > 1 ? ` It breaks ${counted(this.breaks, 'time')} in all.` : '';
    return { kind: 'order', names: [name], text: what + more, line };
  }
}
