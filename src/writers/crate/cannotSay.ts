import { RvsError, warning } from '../../syntax/diagnostic.js';
import type { Span } from '../../syntax/source.js';

/** Stops at a place that no text for the crate can give its meaning. */
export function cannotSay(span: Span, reason: string): never {
  const message = `this cannot be said in the crate: ${reason}`;
  throw new RvsError([{ ...warning('not-in-crate', span, message), severity: 'error' }]);
}
