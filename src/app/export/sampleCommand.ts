import type { ExportRequest } from '../../formats/exportFormats.js';
import type { ProgramSettings } from '../../workspace/workspace.js';

/** One word for a POSIX shell, whatever it holds: a link from anyone may have named the files. */
function shellWord(text: string): string {
  return /^[\w./:=-]+$/.test(text) ? text : `'${text.replaceAll("'", String.raw`'\''`)}'`;
}

/** The call that writes the same bytes as this export, run in the folder of the unpacked zip. */
export function sampleCommand(
  { entries, searchPath, seed, dialect }: ProgramSettings,
  { names, draws, together, row, bench, format }: ExportRequest,
  /** What the command prints where it is given no `--var`. */
  usualNames: readonly string[],
): string {
  const words = [
    ...['rvs-playground', 'sample'],
    ...entries.map((path) => (path.startsWith('-') ? `./${path}` : path)),
    ...(searchPath === '.' ? [] : [`--search-path=${searchPath}`]),
    ...['--dialect', dialect, '--seed', `${seed}`, '--draws', `${draws}`],
    ...(names.join() === usualNames.join() ? [] : names.flatMap((name) => ['--var', name])),
    ...(bench ? ['--bench'] : [...(together ? ['--together'] : []), ...(row ? ['--row'] : [])]),
    ...['--format', format],
  ];
  return `${words.map(shellWord).join(' ')} > draws.${format}`;
}
