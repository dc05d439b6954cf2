import { parseArgs } from 'node:util';
import { InputError } from '../workspace/inputError.js';
import { Call } from './call.js';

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

/**
 * The first of `commands` is the one that needs no name. Throws InputError. Node's own checks are
 * off, since their messages run to several lines.
 */
export function parseCall(
  args: string[],
  commands: readonly Command[],
): { command: Command; call: Call } {
  const known: Options = Object.assign({}, ...commands.map((c) => c.options), COMMON_OPTIONS);
  const options = Object.fromEntries(
    Object.entries(known).map(([name, { value, short }]) => [
      name,
      { type: value ? ('string' as const) : ('boolean' as const), ...(short && { short }) },
    ]),
  );
  const { tokens, positionals } = parseArgs({ args, options, strict: false, tokens: true });
  const named = commands.slice(1).find(({ name }) => name === positionals[0]);
  const command = named ?? commands[0];

  const given = new Map<string, string[]>();
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    checkOption(token, command, commands);
    given.set(token.name, [...(given.get(token.name) ?? []), token.value ?? '']);
  }
  const call = new Call(positionals.slice(named ? 1 : 0), given);
  if (named && call.files.length === 0 && !call.has('help') && !call.has('version')) {
    throw new InputError(`${named.name} needs a file, a link, or - for standard input; see --help`);
  }
  return { command, call };
}

function checkOption(
  { name, rawName, value }: { name: string; rawName: string; value?: string },
  command: Command,
  commands: readonly Command[],
): void {
  const options = { ...COMMON_OPTIONS, ...command.options };
  if (!Object.hasOwn(options, name)) {
    const takers = commands.filter((other) => Object.hasOwn(other.options, name));
    throw new InputError(
      takers.length > 0
        ? `${rawName} is only for ${takers.map((taker) => taker.name).join(' and ')}`
        : `there is no option ${rawName}; see --help`,
    );
  }
  if (!options[name].value && value !== undefined) {
    throw new InputError(`${rawName} takes no value`);
  }
  if (options[name].value && (value === undefined || value.startsWith('--'))) {
    throw new InputError(`${rawName} needs a value`);
  }
}
