import { Gunzip } from 'fflate';
import { finish } from '../analysis/work.js';
import type { Model } from '../model/api.js';
import { LiveModel } from '../model/liveModel.js';
import { DAMAGED_GZIP, isGzip } from '../reading/decode.js';
import { LogError } from './read/logError.js';
import type { FullLogReport, VerifyOptions } from './report.js';
import { Verifier } from './verifier.js';

const TEXT_CHUNK = 2 ** 18;
/** Text may be a thousand times as long unpacked. */
const PACKED_CHUNK = 2 ** 13;

function* chunksOf(log: string | Uint8Array): Generator<Uint8Array> {
  if (typeof log !== 'string') return isGzip(log) ? yield* unpacked(log) : yield log;
  const encoder = new TextEncoder();
  for (let at = 0; at < log.length; at += TEXT_CHUNK)
    yield encoder.encode(log.slice(at, at + TEXT_CHUNK));
}

/** The platform's own decompression, which the page and the command use, cannot be called without waiting. */
function* unpacked(log: Uint8Array): Generator<Uint8Array> {
  const chunks: Uint8Array[] = [];
  const gunzip = new Gunzip((chunk) => chunks.push(chunk));
  if (log.length < 18) throw new LogError(DAMAGED_GZIP);
  for (let at = 0; at < log.length; at += PACKED_CHUNK) {
    try {
      gunzip.push(log.subarray(at, at + PACKED_CHUNK), at + PACKED_CHUNK >= log.length);
    } catch {
      throw new LogError(DAMAGED_GZIP);
    }
    yield* chunks.splice(0);
  }
}

/**
 * Holds a simulation's log, as text or as the bytes of a file, against the model's definition. It
 * disturbs nothing. Throws LogError for a log that cannot be read, or not without an option.
 */
export function verify(
  model: Model,
  log: string | Uint8Array,
  options: VerifyOptions = {},
): FullLogReport {
  if (typeof log !== 'string' && !(log instanceof Uint8Array)) {
    throw new TypeError('expected the log as a string, or as bytes');
  }
  const verifier = new Verifier(LiveModel.buildOf(model), options);
  for (;;) {
    for (const chunk of chunksOf(log)) finish(verifier.write(chunk));
    const report = finish(verifier.end());
    if (report) return report;
  }
}

/** The same for a stream, which `open` gives from its start each time. */
export async function verifyChunks(
  model: Model,
  open: () => AsyncIterable<Uint8Array>,
  options: VerifyOptions,
): Promise<FullLogReport> {
  const verifier = new Verifier(LiveModel.buildOf(model), options);
  for (;;) {
    for await (const chunk of open()) {
      finish(verifier.write(chunk));
      if (verifier.startsAgain) break;
    }
    const report = finish(verifier.end());
    if (report) return report;
  }
}
