import type { ToWorker } from './protocol.js';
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

self.onmessage = ({ data }: MessageEvent<ToWorker>) => scheduler.receive(data);
