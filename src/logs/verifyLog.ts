import { finish } from '../analysis/work.js';
import type { Model } from '../model/api.js';
import { LiveModel } from '../model/liveModel.js';
import { LateHex } from './read/logError.js';
import type { LogReport, VerifyOptions } from './report.js';
import { Verifier } from './verifier.js';

const TEXT_CHUNK = 2 ** 18;

/** The options for another reading, where `cause` ended this one and another would do better. */
export function afterLateHex(cause: unknown, options: VerifyOptions): VerifyOptions | undefined {
  if (!(cause instanceof LateHex) || typeof options.base === 'string') return undefined;
  return { ...options, base: { ...options.base, [cause.label]: 'hex' } };
}

function* chunksOf(log: string | Uint8Array): Generator<Uint8Array> {
  if (typeof log !== 'string') return yield log;
  const encoder = new TextEncoder();
  for (let at = 0; at < log.length; at += TEXT_CHUNK)
    yield encoder.encode(log.slice(at, at + TEXT_CHUNK));
}

/**
 * Holds a simulation's log, as text or as the bytes of a file, against the model's definition. It
 * disturbs nothing. Throws LogError for a log that cannot be read, or not without an option.
 */
export function verify(
  model: Model,
  log: string | Uint8Array,
  options: VerifyOptions = {},
): LogReport {
  if (typeof log !== 'string' && !(log instanceof Uint8Array)) {
    throw new TypeError('expected the log as a string, or as bytes');
  }
  try {
    const verifier = new Verifier(LiveModel.buildOf(model), options);
    for (const chunk of chunksOf(log)) finish(verifier.write(chunk));
    return finish(verifier.end());
  } catch (cause) {
    const again = afterLateHex(cause, options);
    if (!again) throw cause;
    return verify(model, log, again);
  }
}

/** The same for a stream, which it reads once. */
export async function verifyChunks(
  model: Model,
  chunks: AsyncIterable<Uint8Array>,
  options: VerifyOptions,
): Promise<LogReport> {
  const verifier = new Verifier(LiveModel.buildOf(model), options);
  for await (const chunk of chunks) finish(verifier.write(chunk));
  return finish(verifier.end());
}
