import { InputError } from '../../workspace/inputError.js';

/** A column that the user has to name, and the ways in which they could. */
export interface OpenChoice {
  /** Its name in the log. Absent where the log names nothing. */
  readonly label?: string;
  /** Each is a variable or, for a log that names nothing, the variables that take turns in it. */
  readonly options: readonly (readonly string[])[];
}

/** A log that cannot be read, or not without a choice. */
export class LogError extends InputError {
  override readonly name = 'LogError';

  constructor(
    message: string,
    readonly choice?: OpenChoice,
  ) {
    super(message);
  }
}

/** Hex digits have turned up in a column that was taken for decimal, so reading must start again. */
export class LateHex extends LogError {
  constructor(readonly label: string) {
    super(`The log's ${label} has hex digits.`);
  }
}
