import { InputError } from '../workspace/inputError.js';

/** The files and the options that a command was given. Reading a bad option throws InputError. */
export class Call {
  private readonly consulted = new Set<string>();

  constructor(
    readonly files: readonly string[],
    private readonly given: ReadonlyMap<string, readonly string[]>,
  ) {}

  has(option: string): boolean {
    return this.all(option).length > 0;
  }

  /** Every value of an option that may be repeated. */
  all(option: string): readonly string[] {
    this.consulted.add(option);
    return this.given.get(option) ?? [];
  }

  /** Those of `options` that were given, and that the command has not looked at. */
  unused(options: readonly string[]): string[] {
    return options.filter((option) => this.given.has(option) && !this.consulted.has(option));
  }

  /** The last value that the option was given. */
  text(option: string): string | undefined {
    return this.all(option).at(-1);
  }

  /** `wanted` says what `parse` takes, for the error. */
  read<T>(option: string, wanted: string, parse: (text: string) => T | undefined): T | undefined {
    const text = this.text(option);
    const value = text === undefined ? undefined : parse(text);
    if (text === undefined || value !== undefined) return value;
    throw new InputError(`--${option} takes ${wanted}, not "${text}"`);
  }

  choose<T extends string>(option: string, choices: readonly T[]): T | undefined {
    return this.read(option, choices.join(' or '), (text) => choices.find((c) => c === text));
  }
}
