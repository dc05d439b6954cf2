import type { Span } from './source.js';

export type ErrorCode =
  | 'syntax'
  | 'number-too-large'
  | 'unknown-name'
  | 'duplicate'
  | 'cycle'
  | 'misplaced'
  | 'import-not-found'
  | 'empty-pool'
  | 'division-by-zero'
  | 'bad-sequence'
  | 'no-value'
  | 'limit';

export type WarningCode =
  | 'zero-weight'
  | 'range-in-pool'
  | 'sticky-done'
  | 'frozen-limit'
  | 'shared-seed'
  | 'equal-limits'
  | 'many-tickets'
  | 'runaway-sequence'
  | 'wrapped'
  | 'wide-shift'
  | 'mixed-shift'
  | 'stuck-entry'
  | 'redrawn-field'
  | 'swapped-weight'
  | 'mixed-enums'
  | 'not-in-crate'
  | 'question'
  | 'same-draw'
  | 'unsigned'
  | 'looks-back'
  | 'rare-rule'
  | 'clipped';

export interface Edit {
  readonly from: number;
  readonly to: number;
  readonly insert: string;
}

/** The one right cure for a diagnostic, as edits to its file. */
export interface Fix {
  readonly label: string;
  readonly edits: readonly Edit[];
}

export interface Diagnostic {
  readonly severity: 'error' | 'warning';
  readonly code: ErrorCode | WarningCode;
  readonly message: string;
  readonly file: string;
  /** From 1. */
  readonly line: number;
  /** From 1. */
  readonly column: number;
  /** UTF-16 offset from 0. */
  readonly from: number;
  /** UTF-16 offset from 0, excluded. */
  readonly to: number;
  readonly fix?: Fix;
}

/** A fault in a program, found while compiling or while drawing. */
export class RvsError extends Error {
  override readonly name = 'RvsError';

  constructor(readonly diagnostics: readonly Diagnostic[]) {
    super(diagnostics.map((d) => `${d.file}:${d.line}:${d.column}: ${d.message}`).join('\n'));
  }
}

function place({ source, from, to }: Span): Omit<Diagnostic, 'severity' | 'code' | 'message'> {
  return { file: source.file, ...source.locate(from), from, to };
}

export function error(code: ErrorCode, span: Span, message: string, fix?: Fix): Diagnostic {
  return { severity: 'error', code, message, ...place(span), ...(fix && { fix }) };
}

export function warning(code: WarningCode, span: Span, message: string, fix?: Fix): Diagnostic {
  return { severity: 'warning', code, message, ...place(span), ...(fix && { fix }) };
}

export function fail(code: ErrorCode, span: Span, message: string, fix?: Fix): never {
  throw new RvsError([error(code, span, message, fix)]);
}

export function replaceWith({ from, to }: Pick<Span, 'from' | 'to'>, insert: string): Fix {
  return { label: `Change to ${insert}`, edits: [{ from, to, insert }] };
}

/** A fix's edits are in order, and do not overlap. */
export function applyFix(text: string, { edits }: Fix): string {
  return edits.reduceRight(
    (all, { from, to, insert }) => all.slice(0, from) + insert + all.slice(to),
    text,
  );
}

const MOST_ERRORS = 20;

/** Gathers the errors of one stage, so that a user sees several at once. */
export class ErrorList {
  private readonly errors: Diagnostic[] = [];

  add(code: ErrorCode, span: Span, message: string, fix?: Fix): void {
    this.errors.push(error(code, span, message, fix));
    if (this.errors.length >= MOST_ERRORS) this.throwIfAny();
  }

  get none(): boolean {
    return this.errors.length === 0;
  }

  throwIfAny(): void {
    if (this.errors.length > 0) throw new RvsError(this.errors);
  }
}

/** Runs `action`, and returns the diagnostics of the RvsError that it throws, or none. */
export function errorsOf(action: () => unknown): readonly Diagnostic[] {
  try {
    action();
    return [];
  } catch (cause) {
    if (cause instanceof RvsError) return cause.diagnostics;
    throw cause;
  }
}

/** The first of those. */
export function errorOf(action: () => unknown): Diagnostic | undefined {
  return errorsOf(action).at(0);
}
