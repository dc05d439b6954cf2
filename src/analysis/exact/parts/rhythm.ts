import { gcd, lcm } from '../../shares/integers.js';

/**
 * Ways in which a stream can come back to a state that it was in: in `draws` draws of which `dones`
 * are done, and by two ways that have the same dones but differ by `slack` draws. There may be more
 * ways, so the period that follows is a multiple of the true one. Zeros stand for "none known".
 */
export interface Rhythm {
  readonly draws: number;
  readonly dones: number;
  readonly slack: number;
}

export const UNKNOWN_RHYTHM: Rhythm = { draws: 0, dones: 0, slack: 0 };

/** The rhythm of a stream that is done on every draw. */
export function everyDraw(period: number): Rhythm {
  return { draws: period, dones: period, slack: 0 };
}

/** A multiple of the period of the stream's state, or 0 where none is known. */
export function periodOf({ draws, slack }: Rhythm): number {
  return gcd(draws, slack);
}

/** The rhythm of a stream that is free to go either way: Euclid's algorithm on the dones. */
export function either(a: Rhythm, b: Rhythm): Rhythm {
  let [first, second] = [a, b];
  while (second.dones !== 0) {
    const times = Math.floor(first.dones / second.dones);
    if (!Number.isSafeInteger(Math.abs(times * second.draws) + Math.abs(first.draws))) return a;
    const draws = first.draws - times * second.draws;
    [first, second] = [second, { draws, dones: first.dones % second.dones, slack: 0 }];
  }
  const slack = gcd(gcd(a.slack, b.slack), second.draws);
  return { draws: first.draws, dones: first.dones, slack };
}

/** The rhythm of a stream whose cycle runs each part to done `picks` times, in any order. */
export function inTurn(parts: readonly { rhythm: Rhythm; picks: number }[]): Rhythm {
  const slack = parts.reduce((all, { rhythm }) => gcd(all, rhythm.slack), 0);
  const cycles = parts.reduce(
    (all, { rhythm, picks }) => lcm(all, rhythm.dones / gcd(rhythm.dones, picks)),
    1,
  );
  let draws = 0;
  for (const { rhythm, picks } of parts) {
    const part = ((cycles * picks) / rhythm.dones) * rhythm.draws;
    const safe = [cycles * picks, part, draws + part].every(Number.isSafeInteger);
    if (cycles === 0 || !safe) return { ...UNKNOWN_RHYTHM, slack };
    draws += part;
  }
  return { draws, dones: cycles, slack };
}
