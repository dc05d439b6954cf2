import type { Claim } from './assumptions.js';
import { standInsIn } from './parts.js';
import type { StandIn } from './snippet.js';

const MOST_ROUNDS = 24;

/** How many times a claim may be tried in all. */
const MOST_TRIES = 300_000;

const USUAL = [
  ...Array.from({ length: 33 }, (_, i) => i),
  ...[40, 50, 75, 100, 1000],
  ...Array.from({ length: 26 }, (_, i) => 2 ** (i + 6)),
].map(BigInt);

/**
 * Moves stand-ins from their first guesses until the claims hold, so that the converted text starts
 * with nothing red. A claim that stays broken weighs more in each round, and so pushes others aside.
 */
export function chooseStandIns(claims: readonly Claim[]): void {
  const weighed = claims.map((claim) => ({ claim, own: standInsIn(claim.snippets), weight: 1 }));
  const uses = new Map<StandIn, typeof weighed>();
  for (const one of weighed) {
    for (const standIn of one.own) uses.set(standIn, [...(uses.get(standIn) ?? []), one]);
  }
  let tries = 0;

  function costWith(standIn: StandIn, value: bigint): number {
    const [before, all = []] = [standIn.value, uses.get(standIn)];
    standIn.value = value;
    const cost = all.reduce((sum, { claim, weight }) => sum + (claim.holds() ? 0 : weight), 0);
    standIn.value = before;
    tries += all.length;
    return cost;
  }

  function moveBestOf(own: readonly StandIn[]): void {
    let best: { standIn: StandIn; value: bigint; gain: number } | undefined;
    for (const standIn of own.toReversed()) {
      const now = costWith(standIn, standIn.value);
      const distance = (value: bigint): number => Math.abs(Number(value - standIn.value));
      for (const value of USUAL.toSorted((a, b) => distance(a) - distance(b))) {
        const gain = value > standIn.most ? 0 : now - costWith(standIn, value);
        if (gain > (best?.gain ?? 0)) best = { standIn, value, gain };
      }
    }
    if (best) best.standIn.value = best.value;
  }

  // What is asked gains on what is only preferred, in case not all can hold.
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const broken = weighed.filter(({ claim, own }) => own.length > 0 && !claim.holds());
    for (const one of broken) {
      if (one.claim.holds() || tries > MOST_TRIES) continue;
      if (one.claim.text) one.weight += 2 + round;
      else if (round < MOST_ROUNDS / 2) one.weight++;
      moveBestOf(one.own);
    }
  }
}
