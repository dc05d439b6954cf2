import { parseArgs } from 'node:util';
import { InputError } from '../workspace/workspace.js';
import { COMMON_OPTIONS, type Command, type Options } from './command.js';

/** The files and the options that a command was given. Reading a bad option throws InputError. */
export class Call {
  constructor(
    readonly files: readonly string[],
    private readonly given: ReadonlyMap<string, readonly string[]>,
  ) {}

  has(option: string): boolean {
    return this.given.has(option);
  }

  /** Every value of an option that may be repeated. */
  all(option: string): readonly string[] {
    return this.given.get(option) ?? [];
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
