import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { lezer } from '@lezer/generator/rollup';
import type { Plugin } from 'vite';

const CACHE = new URL('../../node_modules/.cache/grammars/', import.meta.url);

/**
 * Lezer's plug-in, with its parsers kept on disk until their grammars change. Making one takes
 * seconds, and the page, the worker, the library and the tests would each make it again. Installing
 * another version of the generator empties the cache.
 */
export function grammars(): Plugin {
  const plugin: Omit<Plugin, 'load'> & { load(id: string): Promise<string> } = lezer();
  return {
    ...plugin,
    async load(id) {
      const [, path, part = ''] = /^\0?(.*\.grammar)(\.terms)?$/.exec(id) ?? [];
      if (!path) return null;
      const hash = createHash('sha256').update(readFileSync(path)).digest('hex');
      const kept = new URL(`${hash}${part}.js`, CACHE);
      if (!part) this.addWatchFile(id);
      if (!existsSync(kept)) {
        const unfinished = new URL(`${kept}.${process.pid}`);
        const code = await plugin.load.call(this, id);
        mkdirSync(CACHE, { recursive: true });
        writeFileSync(unfinished, code);
        renameSync(unfinished, kept);
      }
      return readFileSync(kept, 'utf8');
    },
  };
}
