// One process's figures for `fill`, printed as JSON. engine.js runs several and takes their medians.
import { readFileSync } from 'node:fs';
import { compile } from '../../dist/lib/index.js';
import { baseline, DRAWS, filler, fillerOf, warmThenTime } from './fill.js';
import { ADDED_PROGRAMS, FIRST_PROGRAMS, MORE_PROGRAMS } from './programs.js';

const model = compile(
  readFileSync(new URL('../../src/testing/bench.rvs', import.meta.url), 'utf8'),
);
const programs = [...FIRST_PROGRAMS, ...MORE_PROGRAMS, ...ADDED_PROGRAMS];
const timed = [
  ...programs.map(({ name, source }) => ['standard', name, fillerOf(source, 'standard')]),
  ...programs.map(({ name, source }) => ['crate', name, fillerOf(source, 'rvs-0.5')]),
  ...model.names.map((name) => ['bench', name, filler(model.get(name))]),
];

const [base, ...times] = warmThenTime([baseline, ...timed.map(([, , action]) => action)]);
const result = { baseline: DRAWS / base / 1000, standard: {}, crate: {}, bench: {} };
timed.forEach(([group, name], i) => (result[group][name] = base / times[i]));
console.log(JSON.stringify(result));
