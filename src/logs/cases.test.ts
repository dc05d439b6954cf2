import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { compile } from '../index.js';
import { verify } from './verifyLog.js';

const read = (name) => readFileSync(new URL(`../testing/logs/${name}`, import.meta.url));
const cases = String(read('cases.jsonl'))
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));

test.each(cases)('$log: $about', ({ log, source, dialect, seed, replay, finding, line, draws }) => {
  const report = verify(compile(source, { dialect, seed }), String(read(log)), { replay });
  expect(report.verdict).toBe(finding ? 'inconsistent' : 'consistent');
  if (finding)
    expect(report.findings).toContainEqual(
      expect.objectContaining({ kind: finding, ...(line && { line }) }),
    );
  if (draws)
    expect(Object.fromEntries(report.variables.map((v) => [v.name, v.draws]))).toEqual(draws);
});
