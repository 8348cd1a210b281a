import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    fileParallelism: false,
    maxConcurrency: 4,
    testTimeout: 300_000,
    hookTimeout: 300_000,
    projects: [
      {
        extends: true,
        test: { name: 'spark', include: ['test/integration/*.test.ts'], globalSetup: 'test/integration/setup.ts' },
      },
      { extends: true, test: { name: 'web', include: ['test/integration/web/*.test.ts'] } },
    ],
  },
});
