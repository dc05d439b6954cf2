import { COMMON_OPTIONS, type Command, type Options } from './command.js';

function columns(rows: readonly (readonly [string, string])[], least: number): string {
  const width = Math.max(least, ...rows.map(([left]) => left.length + 2));
  return rows.map(([left, right]) => `  ${left.padEnd(width)}${right}\n`).join('');
}

function describe(options: Options): string {
  const rows = Object.entries(options).map(([name, { value, short, help }]): [string, string] => [
    `${short ? `-${short}, ` : ''}--${name}${value ? ` ${value}` : ''}`,
    help,
  ]);
  return columns(rows, 22);
}

export function help(commands: readonly Command[]): string {
  const usages = commands.map(
    ({ usage, summary }) => [`rvs-playground ${usage}`, summary] as const,
  );
  return [
    `Usage:\n${columns(usages, 36)}`,
    'A FILE is a path, a shared link, or - for standard input. Later ones override earlier ones.\n',
    `Options:\n${describe(COMMON_OPTIONS)}`,
    ...commands
      .filter(({ options }) => Object.keys(options).length > 0)
      .map(({ name, options }) => `Options for ${name}:\n${describe(options)}`),
    'Exit status: 0, 1 for a fault in the program, 2 for a wrong call.\n',
  ].join('\n');
}
