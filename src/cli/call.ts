import { parseArgs } from 'node:util';
import { EXPORT_FORMATS, type ExportFormat } from '../formats/exportFormats.js';
import { parseCount, parseWord } from '../formats/numbers.js';
import { DIALECTS, InputError, type Dialect } from '../workspace/workspace.js';

const SUBCOMMANDS = ['sample', 'check', 'definitions'] as const;

type Command = (typeof SUBCOMMANDS)[number] | 'serve';

const OPTIONS = {
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
  seed: { type: 'string' },
  dialect: { type: 'string' },
  'search-path': { type: 'string' },
  set: { type: 'string' },
  port: { type: 'string', only: 'serve' },
  'no-open': { type: 'boolean', only: 'serve' },
  draws: { type: 'string', only: 'sample' },
  var: { type: 'string', only: 'sample' },
  together: { type: 'boolean', only: 'sample' },
  format: { type: 'string', only: 'sample' },
} as const;

type Option = keyof typeof OPTIONS;

/** What was not given is undefined, so that a link's settings can stand in. */
export interface Call {
  readonly command: Command;
  readonly files: readonly string[];
  readonly help: boolean;
  readonly version: boolean;
  readonly seed: number | undefined;
  readonly dialect: Dialect | undefined;
  readonly searchPath: string | undefined;
  readonly overrides: readonly string[];
  readonly port: number | undefined;
  readonly open: boolean;
  readonly draws: number | undefined;
  readonly names: readonly string[];
  readonly together: boolean;
  readonly format: ExportFormat | undefined;
}

/** Throws InputError. Node's own checks are off, since their messages run to several lines. */
export function parseCall(args: string[]): Call {
  const { tokens, positionals } = parseArgs({
    args,
    options: OPTIONS,
    strict: false,
    tokens: true,
  });
  const subcommand = SUBCOMMANDS.find((name) => name === positionals[0]);
  const command = subcommand ?? 'serve';
  const files = positionals.slice(subcommand ? 1 : 0);

  const given = new Map<string, string[]>();
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    checkOption(token, command);
    given.set(token.name, [...(given.get(token.name) ?? []), token.value ?? '']);
  }
  const all = (name: Option): string[] => given.get(name) ?? [];
  const read = <T>(
    name: Option,
    wanted: string,
    parse: (text: string) => T | undefined,
  ): T | undefined => {
    const text = all(name).at(-1);
    const value = text === undefined ? undefined : parse(text);
    if (text === undefined || value !== undefined) return value;
    throw new InputError(`--${name} takes ${wanted}, not "${text}"`);
  };
  const choose = <T extends string>(name: Option, choices: readonly T[]): T | undefined =>
    read(name, choices.join(' or '), (text) => choices.find((choice) => choice === text));

  const call: Call = {
    command,
    files,
    help: given.has('help'),
    version: given.has('version'),
    seed: read('seed', 'a number from 0 to 4294967295', parseWord),
    dialect: choose('dialect', DIALECTS),
    searchPath: all('search-path').at(-1),
    overrides: all('set'),
    port: read('port', 'a number from 0 to 65535', (text) =>
      /^\d+$/.test(text) && Number(text) < 65536 ? Number(text) : undefined,
    ),
    open: !given.has('no-open'),
    draws: read('draws', 'a whole number', parseCount),
    names: all('var'),
    together: given.has('together'),
    format: choose('format', EXPORT_FORMATS),
  };
  if (subcommand && files.length === 0 && !call.help && !call.version) {
    throw new InputError(`${subcommand} needs a file, a link, or - for standard input; see --help`);
  }
  return call;
}

function checkOption(
  token: { name: string; rawName: string; value?: string },
  command: Command,
): void {
  const { name, rawName, value } = token;
  if (!Object.hasOwn(OPTIONS, name))
    throw new InputError(`there is no option ${rawName}; see --help`);
  const option = OPTIONS[name as Option];
  if ('only' in option && option.only !== command) {
    throw new InputError(
      `${rawName} is only for ${option.only === 'serve' ? 'serving the page' : option.only}`,
    );
  }
  if (option.type === 'boolean' && value !== undefined)
    throw new InputError(`${rawName} takes no value`);
  if (option.type === 'string' && (value === undefined || value.startsWith('--'))) {
    throw new InputError(`${rawName} needs a value`);
  }
}
