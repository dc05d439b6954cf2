/**
 * The chance that a χ² variable is at least `statistic`. Whole degrees of freedom make this a finite
 * sum, by Q(a + 1, x) = Q(a, x) + xᵃ e⁻ˣ / Γ(a + 1), which spares the page a general gamma function.
 */
export function upperTail(statistic: number, degrees: number): number {
  const x = statistic / 2;
  if (x <= 0) return 1;
  if (x === Infinity) return 0;
  const odd = degrees % 2 === 1;
  let tail = odd ? oneDegreeTail(x) : 0;
  // Logarithms, since e⁻ˣ alone underflows where there are many degrees.
  let logTerm = odd ? Math.log(2 * Math.sqrt(x / Math.PI)) - x : -x;
  for (let a = odd ? 0.5 : 0; a < degrees / 2; a++) {
    tail += Math.exp(logTerm);
    logTerm += Math.log(x / (a + 1));
  }
  return Math.min(1, tail);
}

/**
 * Q(½, x), which is erfc(√x): near 0 by its series, and further out by Laplace's continued fraction,
 * which keeps its digits in the far tail. Both have converged within these many terms.
 */
function oneDegreeTail(x: number): number {
  const root = Math.sqrt(x);
  const density = Math.exp(-x) / Math.sqrt(Math.PI);
  if (x < 1) {
    let series = 1;
    for (let k = 20; k > 0; k--) series = 1 + (series * x) / (k + 0.5);
    return 1 - 2 * root * density * series;
  }
  let fraction = root;
  for (let k = 200; k > 0; k--) fraction = root + k / 2 / fraction;
  return density / fraction;
}
