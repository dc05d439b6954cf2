import type { BinaryOperator } from '../syntax/ast.js';

type BlockOperator = (a: Int32Array, b: Int32Array, count: number) => void;

/** `applyBinary` over a block, into `a`. Each has its own loop, so that no loop has to choose. */
export const BLOCK_OPERATORS: Record<BinaryOperator, BlockOperator> = {
  '+': (a, b, count) => {
    for (let i = 0; i < count; i++) a[i] += b[i];
  },
  '-': (a, b, count) => {
    for (let i = 0; i < count; i++) a[i] -= b[i];
  },
  '*': (a, b, count) => {
    for (let i = 0; i < count; i++) a[i] = Math.imul(a[i], b[i]);
  },
  '/': (a, b, count) => {
    for (let i = 0; i < count; i++) a[i] = (a[i] >>> 0) / (b[i] >>> 0);
  },
  '%': (a, b, count) => {
    for (let i = 0; i < count; i++) a[i] = (a[i] >>> 0) % (b[i] >>> 0);
  },
  '<<': (a, b, count) => {
    for (let i = 0; i < count; i++) a[i] <<= b[i];
  },
  '>>': (a, b, count) => {
    for (let i = 0; i < count; i++) a[i] >>>= b[i];
  },
  '&': (a, b, count) => {
    for (let i = 0; i < count; i++) a[i] &= b[i];
  },
  '^': (a, b, count) => {
    for (let i = 0; i < count; i++) a[i] ^= b[i];
  },
  '|': (a, b, count) => {
    for (let i = 0; i < count; i++) a[i] |= b[i];
  },
  Min: (a, b, count) => {
    for (let i = 0; i < count; i++) a[i] = Math.min(a[i] >>> 0, b[i] >>> 0);
  },
  Max: (a, b, count) => {
    for (let i = 0; i < count; i++) a[i] = Math.max(a[i] >>> 0, b[i] >>> 0);
  },
};

type ConstantOperator = (a: Int32Array, b: number, count: number) => void;

/** The same with a constant for one side, which spares a block. Either side, but for the shifts. */
export const CONSTANT_OPERATORS: Partial<Record<BinaryOperator, ConstantOperator>> = {
  '+': (a, b, count) => {
    for (let i = 0; i < count; i++) a[i] += b;
  },
  '*': (a, b, count) => {
    for (let i = 0; i < count; i++) a[i] = Math.imul(a[i], b);
  },
  '&': (a, b, count) => {
    for (let i = 0; i < count; i++) a[i] &= b;
  },
  '^': (a, b, count) => {
    for (let i = 0; i < count; i++) a[i] ^= b;
  },
  '|': (a, b, count) => {
    for (let i = 0; i < count; i++) a[i] |= b;
  },
  '<<': (a, b, count) => {
    for (let i = 0; i < count; i++) a[i] <<= b;
  },
  '>>': (a, b, count) => {
    for (let i = 0; i < count; i++) a[i] >>>= b;
  },
};
