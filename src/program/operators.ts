import type { BinaryOperator, UnaryOperator } from '../syntax/ast.js';

// Streams hold values as signed 32-bit words, which engines keep in registers. Only division and
// the right shift care about the sign. JavaScript takes shift counts modulo 32, as Rvs does.

export function applyUnary(operator: UnaryOperator, a: number): number {
  return operator === '-' ? -a | 0 : ~a;
}

export function divides(operator: BinaryOperator): boolean {
  return operator === '/' || operator === '%';
}

/** A divisor must not be 0. */
export function applyBinary(operator: BinaryOperator, a: number, b: number): number {
  switch (operator) {
    case '+':
      return (a + b) | 0;
    case '|':
      return a | b;
    case '<<':
      return a << b;
    case '&':
      return a & b;
    case '-':
      return (a - b) | 0;
    case '*':
      return Math.imul(a, b);
    case '>>':
      return (a >>> b) | 0;
    case '^':
      return a ^ b;
    case '/':
      return ((a >>> 0) / (b >>> 0)) | 0;
    case '%':
      return ((a >>> 0) % (b >>> 0)) | 0;
  }
}
