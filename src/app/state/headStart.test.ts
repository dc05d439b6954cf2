import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { HeadStart } from './headStart.js';
import { QuerySet } from './querySet.js';

const [A, B] = ['a', 'b'].map((name) => JSON.stringify(['summary', { name }]));
let jobs;
let queries;
let headStart;
let show;

beforeEach(() => {
  vi.useFakeTimers();
  jobs = [];
  const run = (_program, _kind, { name }, listener) => {
    const job = { name, cancel: vi.fn(), finish: () => listener({ state: 'done', value: name }) };
    jobs.push(job);
    return job.cancel;
  };
  queries = new QuerySet({ run }, {});
  headStart = new HeadStart(queries, [A, B]);
  show = vi.fn();
});
afterEach(() => vi.useRealTimers());

test('the page renders once, as soon as the program has compiled and the last answer is in', () => {
  jobs[0].finish();
  headStart.whenReady(show);
  expect(show).not.toHaveBeenCalled();
  jobs[1].finish();
  expect(show).toHaveBeenCalledOnce();
  vi.runAllTimers();
  expect(show).toHaveBeenCalledOnce();
  expect([A, B].map((key) => queries.answer(key).value)).toEqual(['a', 'b']);
});

test('a slow answer does not hold up the page, and goes on only if the page still wants it', () => {
  headStart.whenReady(() => queries.watch(A, show));
  vi.runAllTimers();
  expect(jobs.map(({ name, cancel }) => [name, cancel.mock.calls.length])).toEqual([
    ['a', 0],
    ['b', 1],
  ]);
  expect(queries.watchedKeys()).toEqual([A]);
});

test('another edit ends it, and the older text is never shown', () => {
  headStart.whenReady(show);
  headStart.end();
  vi.runAllTimers();
  expect(show).not.toHaveBeenCalled();
  for (const { cancel } of jobs) expect(cancel).toHaveBeenCalledOnce();
});
