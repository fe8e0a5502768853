import { conformanceTests } from '@tercet/commands/conformance';
import { beforeAll, describe, expect, test } from 'vitest';
import { runWithDawn } from './dawn.ts';
import { useTab } from './use-tab.ts';

const names = conformanceTests().map(({ name }) => name);
const PAGE = new URL('./conformance.page.ts', import.meta.url);

/** Faults of a driver that no backend can mend. A newer driver may pass; no other failure is let through. */
const DRIVER_FAULTS = {
  // Mesa 22 moves a scissor half a pixel up and left when it multisamples.
  'llvmpipe rasterizing: a scissor does not outlast its pass': '(32, 60) is [64, 64, 255, 255]',
};

describe.each([
  ['webgpu', 'swiftshader'],
  ['webgl', 'swiftshader'],
  ['webgl', 'llvmpipe'],
])('%s on %s', (backend, driver) => {
  const tab = useTab(driver, PAGE);

  test.each(names)('%s', async (name) => {
    await tab.call('run', name, backend).catch((error) => {
      const known = DRIVER_FAULTS[`${driver} ${name}`];
      if (!known || !error.message.includes(known)) throw error;
    });
  });
});

describe('webgpu in Node', () => {
  let results: Record<string, string>;
  beforeAll(async () => {
    results = await runWithDawn(new URL('./conformance.dawn.ts', import.meta.url));
  });

  test.each(names)('%s', (name) => expect(results[name]).toBe('passed'));
});
