import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

import react from '@vitejs/plugin-react';
import { loadEnv, type Plugin, type UserConfig } from 'vite';
import { defineConfig } from 'vitest/config';
import { grammars } from './src/bundling/grammars.js';
import { licenses } from './src/bundling/licenses.js';
import { pack } from './src/bundling/pack.js';
import { policy } from './src/bundling/policy.js';

const manifest = JSON.parse(readFileSync(new URL('package.json', import.meta.url), 'utf8')) as {
  version: string;
  dependencies: Record<string, string>;
};

/** Where the team's playground is hosted, from the environment or from `.env`. See docs/hosting.md. */
function hostedAddress(mode: string): string {
  const address = loadEnv(mode, '.', 'RVS_').RVS_PLAYGROUND_URL?.trim();
  if (!address) return '';
  if (!/^https?:\/\//i.test(address) || !URL.canParse(address)) {
    throw new Error(`RVS_PLAYGROUND_URL must be an http:// or https:// address, but is ${address}`);
  }
  return new URL(address).href.split('#')[0];
}

const POLICY = policy({ scripts: ["'self'"], files: ["'self'"] });

/** Only in the built page: the development server needs inline scripts and a socket. */
const contentSecurityPolicy: Plugin = {
  name: 'content-security-policy',
  apply: 'build',
  transformIndexHtml: (html) =>
    html.replace(
      /<meta charset.*>/,
      `$&\n    <meta http-equiv="Content-Security-Policy" content="${POLICY}" />`,
    ),
};

const checks = { bundlerTimings: false };
const { gather, write } = licenses();

const page: UserConfig = {
  base: './',
  resolve: {
    alias: {
      'victory-vendor/d3-scale': fileURLToPath(new URL('src/bundling/scales.ts', import.meta.url)),
      'd3-interpolate': fileURLToPath(new URL('src/bundling/interpolate.ts', import.meta.url)),
    },
  },
  preview: { host: '127.0.0.1', port: 5173 },
  plugins: [grammars(), react(), contentSecurityPolicy, gather, write, pack()],
  worker: {
    format: 'es',
    plugins: () => [grammars(), gather],
    rolldownOptions: {
      checks,
      output: {
        entryFileNames: 'assets/evaluator-[hash].js',
        // No other module may import the worker's entry: Safari would run it a second time.
        codeSplitting: {
          groups: [
            { name: 'engine', tags: ['$initial'], test: (id) => !id.endsWith('/worker.ts') },
          ],
        },
      },
    },
  },
  build: {
    outDir: 'dist/app',
    // Whatever loads on demand must be one `import()` of modules, so that it can be fetched ahead
    // and packed into the one file: no style sheet, image or preload of its own.
    cssCodeSplit: false,
    assetsInlineLimit: Infinity,
    modulePreload: {
      polyfill: false,
      resolveDependencies: (_, modules, { hostType }) => (hostType === 'html' ? modules : []),
    },
    chunkSizeWarningLimit: 1300,
    rolldownOptions: { checks },
  },
};

const typeFiles: Plugin = {
  name: 'type-files',
  async generateBundle() {
    // Not at the top, since TypeScript is slow to load, and the tests and the page do without it.
    const { declarations } = await import('./src/bundling/declarations.js');
    for (const [path, source] of declarations('src/index.ts')) {
      this.emitFile({ type: 'asset', fileName: path.replace(/^src\/(.*)ts$/, '$1d.ts'), source });
    }
  },
};

const library: UserConfig = {
  plugins: [grammars(), typeFiles],
  publicDir: false,
  build: {
    outDir: 'dist/lib',
    target: 'node20',
    minify: false,
    lib: {
      entry: { index: 'src/index.ts', node: 'src/library/node.ts', cli: 'src/cli/main.ts' },
      formats: ['es'],
    },
    rolldownOptions: {
      checks,
      external: (id) =>
        id.startsWith('node:') ||
        Object.keys(manifest.dependencies).some((name) => `${id}/`.startsWith(`${name}/`)),
    },
  },
};

export default defineConfig(({ mode }) => ({
  ...(mode === 'library' ? library : page),
  define: {
    PACKAGE_VERSION: JSON.stringify(manifest.version),
    BUILD_HOSTED_ADDRESS: JSON.stringify(hostedAddress(mode)),
  },
  test: {
    include: ['src/**/*.test.ts'],
    testTimeout: 120_000,
    isolate: false,
    maxWorkers: '100%',
    // The exact methods make many short-lived objects, which a small young generation keeps copying.
    execArgv: ['--min-semi-space-size=64', '--max-semi-space-size=128', '--single-threaded-gc'],
  },
}));
