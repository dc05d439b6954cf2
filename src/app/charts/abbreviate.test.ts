import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cutApart } from './abbreviate.js';

test('labels that would be cut alike keep the place where they differ', () => {
  const ranges = ['[0x4000_0000, 0x4000_FFFF]', '[0x4001_0000, 0x4001_FFFF]', '[0, 0xFFF]'];
  expect(cutApart(ranges, 10)).toEqual(['[0x4000_0…', '[0x4001_0…', '[0, 0xFFF]']);
  const names = ['SELF_REFRESH_FAST_ENTRY', 'SELF_REFRESH_SLOW_ENTRY'];
  expect(cutApart(names, 10)).toEqual(['…ESH_FAST…', '…ESH_SLOW…']);
});

test('labels that differ still do, and all fit', () => {
  const label = fc.string({
    unit: fc.constantFrom('a', 'a', 'a', 'b'),
    maxLength: 30,
    size: 'max',
  });
  fc.assert(
    fc.property(
      fc.uniqueArray(label, { maxLength: 17 }),
      fc.integer({ min: 4, max: 12 }),
      (labels, room) => {
        const short = cutApart(labels, room);
        expect(new Set(short).size).toBe(labels.length);
        expect(short.filter(({ length }) => length > room)).toEqual([]);
      },
    ),
  );
});
