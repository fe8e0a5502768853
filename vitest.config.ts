import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';
import { BUILT_FILES, builtPackage } from './scripts/test/built-package.ts';
import { SlowestFirst } from './scripts/test/slowest-first.ts';

// Tests import sibling packages as source, so that they need no build.
const conditions = ['@tercet/source', 'node'];

/** Turbo starts a Vitest for each package, one on each core. */
const underTurbo = process.env.TURBO_HASH !== undefined;

/** `npm test` builds first. Without it, the build might be stale. */
const isBuilt = process.env.TERCET_BUILT !== undefined;

export default defineConfig({
  resolve: { conditions },
  ssr: { resolve: { conditions } },
  test: {
    // No test measures time, so these only end a hang. They are long enough for a small, busy machine.
    testTimeout: 180_000,
    hookTimeout: 600_000,
    // A browser or a command draws on several cores, but starts on one.
    maxWorkers: underTurbo ? 1 : Math.max(2, Math.floor(availableParallelism() / 2)),
    // Otherwise each package would compile the source of all those below it again.
    experimental: { fsModuleCache: underTurbo },
    sequence: { sequencer: SlowestFirst },
    isolate: false,
    setupFiles: ['scripts/test/fresh-modules.ts'],
    projects: [
      {
        extends: true,
        plugins: isBuilt ? [builtPackage()] : [],
        test: { name: 'e2e', include: ['e2e/**/*.test.ts'], server: { deps: { external: [BUILT_FILES] } } },
      },
      {
        extends: true,
        test: { name: 'unit', include: ['{packages,apps}/*/src/**/*.test.ts', '{scripts,src}/**/*.test.ts'] },
      },
    ],
  },
});
