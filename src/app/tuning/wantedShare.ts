import type { Wanted } from '../../worker/results.js';

const MOST_DECIMALS = 7;

/** A percentage, with a point or a comma, or odds such as `1 in 8` and `1/3`. */
export function parseWanted(text: string): Wanted | undefined {
  const odds = /^\s*(\d+)\s*(?:\/|in)\s*(\d[\d,_]*)\s*$/i.exec(text);
  if (odds) {
    const percent = (100 * Number(odds[1])) / Number(odds[2].replace(/[,_]/g, ''));
    return percent <= 100 ? { percent, decimals: MOST_DECIMALS } : undefined;
  }
  const match = /^\s*(?=[.,]?\d)(\d*)(?:[.,](\d*))?(?:e(-\d))?\s*%?\s*$/i.exec(text);
  if (!match) return undefined;
  const [, whole, fraction = '', exponent = '0'] = match;
  const percent = Number(`0${whole}.${fraction}e${exponent}`);
  const decimals = Math.min(MOST_DECIMALS, fraction.length - Number(exponent));
  return percent <= 100 ? { percent, decimals } : undefined;
}

/** Whole points, and within a point of either end the first digit that tells. */
function decimalsAt(percent: number): number {
  const room = Math.min(percent, 100 - percent);
  return room > 0 ? Math.min(4, Math.max(0, -Math.floor(Math.log10(room) + 1e-9))) : 0;
}

/** The next share up or down, `steps` times over. It never reaches 0% or 100%. */
export function nudged(from: number, steps: number): Wanted {
  const side = Math.sign(steps);
  let wanted = { percent: from, decimals: decimalsAt(from) };
  for (let i = 0; i < Math.abs(steps); i++) {
    const decimals = decimalsAt(wanted.percent + (wanted.percent % 100 === 0 ? 0 : side * 1e-6));
    const scale = 10 ** decimals;
    const percent = (side * Math.floor(side * wanted.percent * scale + 1 + 1e-6)) / scale;
    // A leap stops at the last whole point.
    if (percent <= 0 || percent >= 100 || (i > 0 && decimals > wanted.decimals)) break;
    wanted = { percent, decimals };
  }
  return wanted;
}

/** Where a drag has got to, in steps that its chart's scale can tell apart. */
export function draggedTo(share: number, most: number): Wanted {
  const decimals = most < 0.1 ? 1 : 0;
  const scale = 10 ** decimals;
  const steps = Math.min(100 * scale - 1, Math.max(1, Math.round(share * 100 * scale)));
  return { percent: steps / scale, decimals };
}
