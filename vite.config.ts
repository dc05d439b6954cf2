import { readFileSync } from 'node:fs';

import react from '@vitejs/plugin-react';
import type { Plugin, UserConfig } from 'vite';
import { defineConfig } from 'vitest/config';
import { grammars } from './.ci/grammars.js';

const manifest = JSON.parse(readFileSync(new URL('package.json', import.meta.url), 'utf8')) as {
  version: string;
  dependencies: Record<string, string>;
};

// CodeMirror writes its styles into the page, hence 'unsafe-inline'. A chart becomes a PNG by way
// of an image with a blob: address.
const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "worker-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "base-uri 'none'",
  "form-action 'none'",
].join('; ');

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

const page: UserConfig = {
  base: './',
  preview: { host: '127.0.0.1', port: 5173 },
  plugins: [grammars(), react(), contentSecurityPolicy],
  worker: { format: 'es', plugins: () => [grammars()], rolldownOptions: { checks } },
  build: {
    outDir: 'dist/app',
    license: { fileName: 'licenses.txt' },
    modulePreload: { polyfill: false },
    chunkSizeWarningLimit: 1300,
    rolldownOptions: { checks },
  },
};

const library: UserConfig = {
  plugins: [grammars()],
  publicDir: false,
  define: { PACKAGE_VERSION: JSON.stringify(manifest.version) },
  build: {
    outDir: 'dist/lib',
    target: 'node20',
    minify: false,
    lib: { entry: { index: 'src/index.ts', cli: 'src/cli/main.ts' }, formats: ['es'] },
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
  test: { include: ['src/**/*.test.ts'], testTimeout: 120_000 },
}));
