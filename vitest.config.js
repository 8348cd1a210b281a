import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    exclude: ['test/integration/**'],
    testTimeout: 60_000,
    isolate: false,
    // The default leaves one core idle, which on two is half.
    maxWorkers: '100%',
  },
});
