import { expect, test } from 'vitest';
import { ask, compile, expected } from '../index.js';
import { readVectors } from '../testing/vectors.js';
import { convert } from './convert.js';

const read = (text) => convert({ files: [{ path: 'a.sv', text }] });
const isBroken = (model, text) =>
  [...text.matchAll(/^\/\/\? (.*) expect always$/gm)].some(([, one]) => ask(model, one).share < 1);

test.each(readVectors('dist'))('$name', ({ text, variable, probabilities, cycle, note }) => {
  const result = read(text);
  const model = compile(result.text);
  const shares = expected(model, variable);
  for (const [low, high, fraction] of probabilities) {
    const [above, below = 1] = fraction.split('/').map(Number);
    expect(shares.probability(low, high)).toBeCloseTo(above / below, 12);
  }
  if (cycle) expect(new Set(model.get(variable).fill(new Uint32Array(cycle))).size).toBe(cycle);
  expect(result.notes.length > 0).toBe(Boolean(note));
  expect(model.warnings).toEqual([]);
});

test.each(readVectors('constraints'))('$name', (vector) => {
  const { shares, fill = {}, note, orBroken, anyName } = vector;
  const { text, notes, names } = read(vector.text);
  expect(compile(text).warnings).toEqual([]);
  expect(isBroken(compile(text), text)).toBe(false);

  for (const name of Object.keys(fill)) expect(text).toMatch(RegExp(`^${name} = .*Fill`, 'm'));
  const model = compile([text, ...Object.entries(fill).map(([name, is]) => `${name} = ${is};`)]);
  if (note) expect(notes.map(({ message }) => message).join()).toContain(note);
  if (orBroken && isBroken(model, text)) return;

  expect(isBroken(model, text)).toBe(false);
  for (const [wanted, ranges] of Object.entries(shares)) {
    const has = (name) => {
      const found = expected(model, name, { row: true });
      return ranges.every(([low, high, is]) => Math.abs(found.probability(low, high) - is) < 1e-9);
    };
    expect((anyName ? names : [wanted]).some(has), text).toBe(true);
  }
});

test.each(readVectors('joint'))('$name', ({ text: source, questions, note }) => {
  const { text, notes, names } = read(source);
  const model = compile(text);
  const nameOf = (_, name) => names.find((one) => one.split('::').at(-1) === name);
  expect(text).not.toContain('Incomplete');
  expect(model.warnings).toEqual([]);
  if (note) expect(notes.map(({ message }) => message).join()).toContain(note);
  for (const [question, share] of Object.entries(questions)) {
    const answer = ask(model, question.replace(/\{(\w+)\}/g, nameOf));
    expect(answer, text).toMatchObject({ exact: true, share: expect.closeTo(share, 9) });
  }
});
