export function median(values) {
  return percentile(values, 0.5);
}

export function percentile(values, fraction) {
  const sorted = values.toSorted((a, b) => a - b);
  return sorted[Math.min(sorted.length - 1, Math.floor(fraction * sorted.length))];
}

/** The median milliseconds of each action. They take turns, so that a slow spell hits all alike. */
export function timeInTurn(actions, rounds) {
  const times = actions.map(() => []);
  for (let round = 0; round < rounds; round++) {
    actions.forEach((action, i) => {
      const start = performance.now();
      action();
      times[i].push(performance.now() - start);
    });
  }
  return times.map(median);
}

export function heading(title) {
  console.log(`\n${title}\n`);
}

/** Prints one figure beside its target, which is `{ atLeast }` or `{ atMost }`. A negative figure misses. */
export function report(what, value, unit, { atLeast, atMost } = {}) {
  const figure = `${Number(value.toPrecision(3))}${unit}`;
  const target = atLeast ? `≥ ${atLeast}${unit}` : atMost ? `≤ ${atMost}${unit}` : '';
  const missed = !(value >= (atLeast ?? 0) && value <= (atMost ?? Infinity));
  console.log(`  ${what.padEnd(68)}${figure.padStart(11)}  ${target}${missed ? '  MISSED' : ''}`);
}
