import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { workspaceOf } from '../testing/workspaces.js';
import { WorkerClient } from './client.js';
import { Scheduler } from './scheduler.js';

const program = workspaceOf('x = [0, 9];');
let workers;
let client;

/** The real scheduler behind a port that a test can hang. Each look at the clock costs a millisecond. */
function spawn() {
  let clock = 0;
  const worker = { hung: false, terminate: () => (worker.hung = true) };
  const soon = (action) => setTimeout(() => worker.hung || action(), 1);
  const scheduler = new Scheduler({
    post: (data) => soon(() => worker.onmessage({ data })),
    later: soon,
    now: () => clock++,
  });
  worker.postMessage = (message) => soon(() => scheduler.receive(message));
  workers.push(worker);
  return worker;
}

function summarise(draws) {
  const updates = [];
  const cancel = client.run(program, 'summary', { name: 'x', draws }, (update) =>
    updates.push(update),
  );
  return { updates, cancel };
}

beforeEach(() => {
  vi.useFakeTimers();
  workers = [];
  client = new WorkerClient(spawn);
});
afterEach(() => vi.useRealTimers());

test('a long job reports partial results, lets a short one by, and is silent once cancelled', () => {
  const long = summarise(1e8);
  const short = summarise(10);
  vi.advanceTimersByTime(50);
  expect(short.updates).toMatchObject([{ state: 'done' }]);
  expect(long.updates[0].value.draws).toBeCloseTo(long.updates[0].fraction * 1e8);
  const heard = long.updates.length;
  long.cancel();
  vi.advanceTimersByTime(5000);
  expect([long.updates.length, workers.length, workers[0].hung]).toEqual([heard, 1, false]);
});

test('a worker that does not heed a cancel is replaced, and the next job runs', () => {
  const first = summarise(1e8);
  vi.advanceTimersByTime(50);
  workers[0].hung = true;
  first.cancel();
  const second = summarise(10);
  vi.advanceTimersByTime(150);
  expect(second.updates).toMatchObject([{ state: 'done' }]);
});

test.each([
  ['is stuck', (worker) => (worker.hung = true)],
  ['has died', (worker) => worker.onerror({ preventDefault() {} })],
])('a worker that %s is replaced, and its job gives the same result', (_, breakIt) => {
  const { updates } = summarise(300_000);
  vi.advanceTimersByTime(15);
  breakIt(workers[0]);
  vi.advanceTimersByTime(15_000);
  const again = summarise(300_000);
  vi.advanceTimersByTime(1000);
  expect([workers.length, updates.at(-1).state]).toEqual([2, 'done']);
  expect(updates.at(-1)).toEqual(again.updates.at(-1));
});

test('a job can be awaited, and one that is aborted stops and stays silent', async () => {
  const [job, heard] = [new AbortController(), []];
  const waiting = { signal: job.signal, onProgress: ({ state }) => heard.push(state) };
  const long = client.runToEnd(program, 'summary', { name: 'x', draws: 1e6 }, waiting);
  long.then(({ state }) => heard.push(state));
  const short = client.runToEnd(program, 'summary', { name: 'x', draws: 10 });
  await vi.advanceTimersByTimeAsync(50);
  expect(await short).toMatchObject({ state: 'done', value: { draws: 10 } });
  job.abort();
  expect(new Set(heard.splice(0))).toEqual(new Set(['running']));
  await vi.advanceTimersByTimeAsync(5000);
  expect(heard).toEqual([]);
});

test('a job that kills every worker is given up', () => {
  const { updates } = summarise(10);
  for (let i = 0; i < 3; i++) workers[i].onerror({ preventDefault() {} });
  expect([workers.length, updates]).toMatchObject([3, [{ state: 'failed' }]]);
});
