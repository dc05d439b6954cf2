import { gcd } from './integers.js';
import type { Mixture } from './mixture.js';
import { countBetween, lastOf, type Run } from './run.js';

// Each function adds to `out` an operation on two independent runs, or on a run and a constant,
// with the total weight `weight`.

export function eachValue(
  run: Run,
  weight: number,
  use: (value: number, weight: number) => void,
): void {
  for (let i = 0; i < run.count; i++) use(run.start + i * run.step, weight / run.count);
}

export function add(out: Mixture, a: Run, b: Run, weight: number): void {
  const [fine, coarse] = a.step <= b.step ? [a, b] : [b, a];
  if (coarse.step === fine.step * fine.count) {
    // The one fills the gaps of the other exactly, as an offset does those between pages.
    out.wrapped(a.start + b.start, fine.step, a.count * b.count, weight);
    return;
  }
  const [few, many] = a.count <= b.count ? [a, b] : [b, a];
  out.foresee(few.count, many.count);
  eachValue(few, weight, (value, part) =>
    out.wrapped(many.start + value, many.step, many.count, part),
  );
}

export function subtract(out: Mixture, a: Run, b: Run, weight: number): void {
  add(out, a, { ...b, start: -lastOf(b) }, weight);
}

export function scale(out: Mixture, run: Run, factor: number, weight: number): void {
  out.wrapped(Math.imul(run.start, factor), Math.imul(run.step, factor), run.count, weight);
}

export function multiply(out: Mixture, a: Run, b: Run, weight: number): void {
  const [few, many] = a.count <= b.count ? [a, b] : [b, a];
  out.foresee(few.count, many.count);
  eachValue(few, weight, (factor, part) => scale(out, many, factor, part));
}

export function remainder(out: Mixture, run: Run, divisor: number, weight: number): void {
  out.wrapped(run.start, run.step, run.count, weight, divisor);
}

export function divide(out: Mixture, run: Run, divisor: number, weight: number): void {
  const { start, step, count } = run;
  const each = weight / count;
  const first = Math.floor(start / divisor);
  const last = Math.floor(lastOf(run) / divisor);
  const addQuotient = (quotient: number): void => {
    const values = countBetween(run, quotient * divisor, (quotient + 1) * divisor - 1);
    if (values > 0) out.point(quotient, each * values);
  };
  // Values this many steps apart differ by a multiple of the divisor.
  const classes = divisor / gcd(step, divisor);

  if (divisor % step === 0 && last > first) {
    addQuotient(first);
    out.run(first + 1, 1, last - first - 1, each * classes * (last - first - 1));
    addQuotient(last);
  } else if (Math.min(classes, count) <= last - first) {
    out.foresee(Math.min(classes, count), 1);
    for (let i = 0; i < Math.min(classes, count); i++) {
      const members = Math.ceil((count - i) / classes);
      const quotient = Math.floor((start + i * step) / divisor);
      out.run(quotient, step / gcd(step, divisor), members, each * members);
    }
  } else {
    for (let quotient = first; quotient <= last; quotient++) addQuotient(quotient);
  }
}
