import type { Call } from './call.js';

export interface Option {
  /** What stands for its value in the help, as in `--seed N`. A flag has none. */
  readonly value?: string;
  readonly short?: string;
  readonly help: string;
}

/** By name. A name is a flag in every command that has it, or in none. */
export type Options = Readonly<Record<string, Option>>;

export interface Command {
  readonly name: string;
  /** The call as the help shows it, after the program's name. */
  readonly usage: string;
  readonly summary: string;
  /** Beside the common ones. */
  readonly options: Options;
  /** Returns the exit status. Throws InputError for a wrong call. */
  run(call: Call): Promise<number>;
}

export const COMMON_OPTIONS: Options = {
  seed: { value: 'N', help: '0 to 4294967295, decimal or hex (default 0)' },
  dialect: { value: 'NAME', help: 'standard (default) or rvs-0.5' },
  'search-path': { value: 'PATH', help: 'folders for imports, as in ip=vendor/ip:lib (default .)' },
  set: { value: "'a = 5'", help: 'override a definition; may be repeated' },
  help: { short: 'h', help: 'print this' },
  version: { short: 'v', help: 'print the version' },
};
