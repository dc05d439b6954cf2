import { describe, expect, test } from 'vitest';
import { errorOf, marked } from './testing/draws.js';
import { compileVector, readVectors } from './testing/vectors.js';

function drawRows(model, rows) {
  const names = Object.keys(rows);
  const drawn = Array.from(rows[names[0]].split(' '), () =>
    names.map((name) => marked(model.get(name), 1)),
  );
  return Object.fromEntries(names.map((name, i) => [name, drawn.map((row) => row[i]).join(' ')]));
}

function drawCycle(variable) {
  const values = [];
  do values.push(variable.next());
  while (!variable.done());
  return values.sort((a, b) => a - b);
}

describe.each(['crate', 'language'])('%s.jsonl', (file) => {
  test.each(readVectors(file))('$name', (vector) => {
    if (vector.error) {
      const error = errorOf(() => {
        const model = compileVector(vector);
        for (const name of model.names) marked(model.get(name), 100);
      });
      expect(error).toMatchObject(vector.error);
      return;
    }
    const model = compileVector(vector);
    if ('definitions' in vector) expect(model.toString()).toBe(vector.definitions);
    if (vector.warnings) {
      expect(new Set(model.warnings.map(({ code }) => code))).toEqual(new Set(vector.warnings));
    }
    if (vector.rows) expect(drawRows(model, vector.rows)).toEqual(vector.rows);
    for (const [name, values] of Object.entries(vector.cycles ?? {})) {
      for (let cycle = 0; cycle < 20; cycle++) expect(drawCycle(model.get(name))).toEqual(values);
    }
  });
});
