import { error, RvsError } from '../syntax/diagnostic.js';
import type { Span } from '../syntax/source.js';

/** Thrown by a stream, which does not know whose draw it is part of. */
export class DrawFault extends Error {
  constructor(
    private readonly code: 'division-by-zero' | 'bad-sequence' | 'no-value',
    private readonly span: Span,
    message: string,
  ) {
    super(message);
  }

  /** `when` ends the sentence: "on draw 3 of `a`". */
  toError(when: string): RvsError {
    return new RvsError([error(this.code, this.span, `${this.message} ${when}`)]);
  }
}
