import { formatCount } from '../../../syntax/source.js';

const STEPS_TRIED = 2048;

/** The draws that equal the one `lag` draws before. */
export function countRepeats(values: Uint32Array, lag: number): number {
  let count = 0;
  for (let i = lag; i < values.length; i++) count += +(values[i] === values[i - lag]);
  return count;
}

/** The draws that are `step`, a signed word, more than the one before. */
export function countStep(values: Uint32Array, step: number): number {
  let count = 0;
  for (let i = 1; i < values.length; i++) count += +(((values[i] - values[i - 1]) | 0) === step);
  return count;
}

/** The most frequent steps from one draw to the next, other than 0. */
export function commonSteps(values: Uint32Array, most: number): number[] {
  const counts = new Map<number, number>();
  for (let i = 1; i < Math.min(values.length, STEPS_TRIED); i++) {
    const step = (values[i] - values[i - 1]) | 0;
    if (step !== 0) counts.set(step, (counts.get(step) ?? 0) + 1);
  }
  return [...counts]
    .sort((a, b) => b[1] - a[1])
    .slice(0, most)
    .map(([step]) => step);
}

export function stepText(step: number): string {
  return `counts ${step > 0 ? 'up' : 'down'} by ${formatCount(Math.abs(step))}`;
}

export function earlier(lag: number): string {
  return lag === 1 ? 'the draw before it' : `the draw ${formatCount(lag)} before it`;
}
