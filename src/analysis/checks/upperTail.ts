import erfc from '@stdlib/math-base-special-erfc';

/**
 * The chance that a χ² variable is at least `statistic`. Whole degrees of freedom make this a finite
 * sum, by Q(a + 1, x) = Q(a, x) + xᵃ e⁻ˣ / Γ(a + 1), which spares the page a general gamma function.
 */
export function upperTail(statistic: number, degrees: number): number {
  const x = statistic / 2;
  if (x <= 0) return 1;
  const odd = degrees % 2 === 1;
  let tail = odd ? erfc(Math.sqrt(x)) : 0;
  // Logarithms, since e⁻ˣ alone underflows where there are many degrees.
  let logTerm = odd ? Math.log(2 * Math.sqrt(x / Math.PI)) - x : -x;
  for (let a = odd ? 0.5 : 0; a < degrees / 2; a++) {
    tail += Math.exp(logTerm);
    logTerm += Math.log(x / (a + 1));
  }
  return Math.min(1, tail);
}
