import { fail } from './diagnostic.js';
import { formatCount, type Span } from './source.js';

export const LIMITS = {
  sourceBytes: 8 * 2 ** 20,
  depth: 256,
  importDepth: 256,
  nodes: 2 ** 21,
  drawVisits: 2 ** 20,
  buildVisits: 2 ** 24,
  tickets: 2 ** 24,
} as const;

export type Limit = keyof typeof LIMITS;

const MESSAGES: Record<Limit, (most: string) => string> = {
  sourceBytes: () => 'the source text, all files together, is larger than 8 MiB',
  depth: (most) =>
    `this is nested more than ${most} deep (brackets, operators in a row and variables that name variables all count)`,
  importDepth: (most) => `imports are nested more than ${most} deep`,
  nodes: (most) => `the program grows past ${most} expressions once copies and lists are expanded`,
  drawVisits: (most) => `one draw of this could evaluate more than ${most} expressions`,
  buildVisits: (most) =>
    `limits, weights and \`Expand\` take more than ${most} steps to draw at build`,
  tickets: (most) =>
    `the pools hold more than ${most} tickets, and rvs-0.5 stores each one: use smaller weights`,
};

export function checkLimit(limit: Limit, amount: number, span: Span): void {
  if (amount <= LIMITS[limit]) return;
  fail('limit', span, MESSAGES[limit](formatCount(LIMITS[limit])));
}
