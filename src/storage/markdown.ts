import type { Workspace } from '../workspace/workspace.js';

/** A run of backticks that `text` cannot close. */
function ticks(text: string, least: number): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0);
  return '`'.repeat(Math.max(least, longest + 1));
}

/** The code of each file, and the link. */
export function toMarkdown({ files }: Workspace, link: string): string {
  const blocks = files.map(({ path, text }) => {
    const fence = ticks(text, 3);
    const title = files.length > 1 ? `${ticks(path, 1)} ${path} ${ticks(path, 1)}\n\n` : '';
    return `${title}${fence}rvs\n${text.trimEnd()}\n${fence}\n\n`;
  });
  const address = link.replaceAll('(', '%28').replaceAll(')', '%29');
  return `${blocks.join('')}[Open in the Rvs Playground](${address})\n`;
}
