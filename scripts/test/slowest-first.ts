import { BaseSequencer, type TestSpecification } from 'vitest/node';

/** The files that take longest, in order. They are short, so Vitest, which goes by size, would start them last. */
const SLOWEST = [
  'e2e/parity/parity.test.ts',
  'e2e/install/',
  'e2e/browser/conformance.test.ts',
  'e2e/bench/bench.test.ts',
  'e2e/view/',
  'e2e/engines/',
  'e2e/compiler/',
];

function rankOf({ moduleId }: TestSpecification): number {
  const rank = SLOWEST.findIndex((path) => moduleId.includes(`/${path}`));
  return rank < 0 ? SLOWEST.length : rank;
}

/** Starts the slowest files first, so that no core is left idle at the end while one of them finishes. */
export class SlowestFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    return (await super.sort(files)).toSorted((a, b) => rankOf(a) - rankOf(b));
  }
}
