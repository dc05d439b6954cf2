import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'vite';

export const LICENSES = 'licenses.txt';

function sectionOf(folder: string): string {
  const read = (name: string): string => readFileSync(join(folder, name), 'utf8').trim();
  const { name, version, license } = JSON.parse(read('package.json')) as Record<string, string>;
  const texts = readdirSync(folder).filter((file) => /^(licen[cs]e|copying|notice)/i.test(file));
  return [`## ${name} ${version} (${license})`, ...texts.map(read)].join('\n\n');
}

/**
 * Writes the licence of each package in the page or its worker. Vite builds the worker apart, and its
 * own list leaves that out, so `gather` goes into both builds and `write` into the page's.
 */
export function licenses(): { gather: Plugin; write: Plugin } {
  const folders = new Set<string>();
  return {
    gather: {
      name: 'gather-licenses',
      renderChunk(_, { moduleIds }) {
        for (const id of moduleIds) {
          const folder = /^[^\0]*[\\/]node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/.exec(id)?.[0];
          if (folder) folders.add(folder);
        }
      },
    },
    write: {
      name: 'write-licenses',
      generateBundle() {
        const sections = [...new Set(Array.from(folders, sectionOf))].sort();
        const source = `# The packages in this page\n\n${sections.join('\n\n')}\n`;
        this.emitFile({ type: 'asset', fileName: LICENSES, source });
      },
    },
  };
}
