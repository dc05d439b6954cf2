import type { LoadModules } from './protocol.js';

/** The address of the worker's whole script in memory, once the page has it. */
let inMemory: string | undefined;
/** Workers that came from the server, and may yet need it. */
const served: WeakRef<Worker>[] = [];

export function spawnWorker(): Worker {
  // A classic script, since a page that is opened from disk may start no module as a worker.
  if (inMemory) return new Worker(inMemory);
  const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
  served.push(new WeakRef(worker));
  return worker;
}

/** Frees all workers from the server: new ones run `script`, and those that run now load `modules`. */
export function runWorkersFrom(script: string, modules: readonly string[] = []): void {
  inMemory = URL.createObjectURL(new Blob([script], { type: 'text/javascript' }));
  const message: LoadModules = { type: 'load', modules };
  for (const worker of served.splice(0)) worker.deref()?.postMessage(message);
}
