import { formatCount, formatShare } from '../../formats/numbers.js';
import type { Summary } from '../../worker/results.js';
import type { Labels } from '../cards/labels.js';

/** One line on a variable's values: "0 to 252 · mean 126 · multiples of 4 · 1.56% each". */
export function spreadText({ spread, bars }: Summary, labels: Labels): string {
  if (!spread) return '';
  const { exact, least, greatest, mean, multiple, step, even } = spread;
  const each =
    even &&
    even > 1 &&
    (bars.every(({ size }) => size === 1)
      ? `${formatShare(1 / even)} each`
      : `${formatCount(even)} equally likely values`);
  const named = bars.every(
    ({ low, high, count }) => !count || (low === high && labels.names.has(low)),
  );
  if (named && labels.names.size > 0) return each || '';

  const digits = Math.abs(mean) < 10 ? 2 : Math.abs(mean) < 10_000 ? 1 : 0;
  const { format } = labels.notation;
  const amount = (n: number): string =>
    format === 'hex' && n > 1024 ? labels.number(n) : String(n);
  const parts = [
    `${labels.number(least)} to ${labels.number(greatest)}`,
    `mean ${format === 'hex' ? labels.number(Math.round(mean)) : Number(mean.toFixed(digits)) + 0}`,
    multiple > 1 && `multiples of ${amount(multiple)}`,
    step > multiple && `in steps of ${amount(step)}`,
    each,
  ];
  return (exact ? '' : 'In these draws: ') + parts.filter(Boolean).join(' · ');
}
