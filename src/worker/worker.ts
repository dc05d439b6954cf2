import type { LoadModules, ToWorker } from './protocol.js';
import { Scheduler } from './scheduler.js';

// A message to oneself lets other messages in, without the delay that timers get.
const { port1, port2 } = new MessageChannel();

const scheduler = new Scheduler({
  post: (message) => self.postMessage(message),
  later: (callback) => {
    port1.onmessage = callback;
    port2.postMessage(null);
  },
  now: () => performance.now(),
});

self.onmessage = ({ data }: MessageEvent<ToWorker | LoadModules>) => {
  if (data.type !== 'load') return scheduler.receive(data);
  // A job that needs a module that failed will say so.
  void Promise.allSettled(data.modules.map((address) => import(/* @vite-ignore */ address)));
};
