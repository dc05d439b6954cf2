import { defineConfig } from 'vitest/config';
import { grammars } from '../../src/bundling/grammars.js';

// These tests need compilers, a simulator, Firefox or git, so `npm test` leaves them out.
export default defineConfig({
  plugins: [grammars()],
  test: {
    include: ['e2e/interop/*.interop.js'],
    globalSetup: 'e2e/interop/install.js',
    fileParallelism: false,
    testTimeout: 300_000,
    hookTimeout: 300_000,
    reporters: 'verbose',
  },
});
