import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build } from 'rolldown';
import type { Plugin } from 'vite';
import type { Pack, LaterAssets } from '../writers/html/pack.js';
import { LICENSES } from './licenses.js';
import { policy } from './policy.js';

const read = (...path: string[]): string => readFileSync(join(...path), 'utf8');
const hash = (text: string, encoding: 'base64' | 'hex'): string =>
  createHash('sha256').update(text).digest(encoding);

/** A module and all that it imports, on demand or not, as one classic script. */
async function oneScript(input: string): Promise<string> {
  const { output } = await build({
    input,
    write: false,
    logLevel: 'silent',
    transform: { define: { 'import.meta.url': 'location.href' } },
    output: { format: 'iife', codeSplitting: false, minify: true },
  });
  return output[0].code;
}

/** The one file's HTML, with all but the work and the pack filled in. */
function shellOf(root: string, start: string, page: string, licenses: string): string {
  const blanks: Record<string, string> = {
    policy: policy({ scripts: [start, page].map((text) => `'sha256-${hash(text, 'base64')}'`) }),
    icon: `data:image/svg+xml,${encodeURIComponent(read(root, 'public/icon.svg'))}`,
    start,
    licenses: `${read(root, 'LICENSE')}\n${licenses}`.replace(/--+!?>|<!--/g, ''),
  };
  return read(root, 'src/app/start/oneFile.html')
    .replace(/ *<!-- prettier-ignore -->\n/g, '')
    .replace(/\{\{(\w+)\}\}/g, (blank, name: string) => blanks[name] ?? blank);
}

/**
 * Once the page is built, writes its `LaterAssets` and names them in index.html.
 * They are made from the built files, so they take in whatever loads on demand, at little cost.
 */
export function pack(): Plugin {
  let root: string;
  return {
    name: 'pack',
    apply: 'build',
    configResolved: (config) => void (root = config.root),
    async writeBundle({ dir = '.' }, bundle) {
      const files = Object.values(bundle);
      const named = (pattern: RegExp): typeof files =>
        files.filter(({ fileName }) => pattern.test(fileName));
      const names = (some: typeof files): string[] =>
        some.map(({ fileName }) => basename(fileName));
      // To the page's bundle, the worker's modules are assets.
      const pageModules = files.filter((file) => file.type === 'chunk');
      const workerModules = named(/\.js$/).filter(({ type }) => type === 'asset');
      const [pageEntry] = pageModules.filter(({ isEntry }) => isEntry);
      const [workerEntry] = named(/\/evaluator-[^/]+\.js$/);

      const [start, page, worker] = await Promise.all([
        oneScript(join(root, 'src/app/start/startOneFile.ts')),
        oneScript(join(dir, pageEntry.fileName)),
        oneScript(join(dir, workerEntry.fileName)),
      ]);
      const style = named(/\.css$/)
        .map(({ fileName }) => read(dir, fileName))
        .join('');
      const shell = shellOf(root, start, page, read(dir, LICENSES));
      const whole: Pack = { shell, style, page, worker };
      const later: LaterAssets = {
        page: names(pageModules.filter((file) => file !== pageEntry)),
        worker: names(workerModules.filter((file) => file !== workerEntry)),
        packed: gzipSync(JSON.stringify(whole)).toString('base64'),
      };

      const code = Object.entries(later)
        .map(([name, value]) => `export const ${name} = ${JSON.stringify(value)};\n`)
        .join('');
      const path = `assets/playground-${hash(code, 'hex').slice(0, 8)}.js`;
      writeFileSync(join(dir, path), code);
      const meta = `  <meta name="later-assets" content="./${path}" />\n  </head>`;
      writeFileSync(join(dir, 'index.html'), read(dir, 'index.html').replace('</head>', meta));
    },
  };
}
