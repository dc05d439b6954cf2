import { defineConfig } from 'vitest/config';
import { grammars } from '../../src/bundling/grammars.js';

// These tests need compilers, a simulator, Firefox or git, so `npm test` leaves them out.
export default defineConfig({
  plugins: [grammars()],
  test: {
    include: ['e2e/interop/*.interop.js'],
    globalSetup: 'e2e/interop/install.js',
    // All the generated cases, and not the half that `npm test` takes.
    env: { FUZZ_RUNS: process.env.FUZZ_RUNS ?? '1' },
    fileParallelism: false,
    testTimeout: 300_000,
    hookTimeout: 300_000,
    reporters: 'verbose',
  },
});
