import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

// Tests import sibling packages as source, so that they need no build.
const conditions = ['@tercet/source', 'node'];

export default defineConfig({
  resolve: { conditions },
  ssr: { resolve: { conditions } },
  test: {
    // No test measures time, so these only end a hang. They are long enough for a small, busy machine.
    testTimeout: 180_000,
    hookTimeout: 600_000,
    projects: [
      {
        extends: true,
        test: {
          name: 'unit',
          include: ['{packages,apps}/*/src/**/*.test.ts', 'scripts/**/*.test.ts'],
          maxWorkers: availableParallelism(),
        },
      },
      {
        // After the unit tests, and two files at a time: a browser or a command draws on every core, but starts on one.
        extends: true,
        test: { name: 'e2e', include: ['e2e/**/*.test.ts'], maxWorkers: 2, sequence: { groupOrder: 1 } },
      },
    ],
  },
});
