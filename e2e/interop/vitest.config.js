import { lezer } from '@lezer/generator/rollup';
import { defineConfig } from 'vitest/config';

// These tests need compilers, a simulator and Firefox, so `npm test` leaves them out.
export default defineConfig({
  plugins: [lezer()],
  test: {
    include: ['e2e/interop/*.interop.js'],
    globalSetup: 'e2e/interop/install.js',
    fileParallelism: false,
    testTimeout: 300_000,
    hookTimeout: 300_000,
    reporters: 'verbose',
  },
});
