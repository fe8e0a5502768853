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
  // SwiftShader takes the depth of a sample at its mirror image within the pixel.
  'swiftshader multisampling: the depth of a sample is taken at its own position': '(0, 0) is [192, 64, 0, 255]',
};

function expectPassed(driver: string, name: string, result: string): void {
  const known = DRIVER_FAULTS[`${driver} ${name}`];
  if (!known || !result.includes(known)) expect(result).toBe('passed');
}

describe.each([
  ['webgpu', 'swiftshader'],
  ['webgl', 'swiftshader'],
  ['webgl', 'llvmpipe'],
  ['cpu', 'none'],
] as const)('%s in Chromium with the driver %s', (backend, driver) => {
  const tab = useTab(driver, PAGE, { isolated: true });

  test.each(names)('%s', async (name) => expectPassed(driver, name, await tab.call('run', name, backend)));
});

describe('webgpu in Node', () => {
  let results: Record<string, string>;
  beforeAll(async () => {
    results = await runWithDawn(new URL('./conformance.dawn.ts', import.meta.url));
  });

  test.each(names)('%s', (name) => expectPassed('swiftshader', name, results[name]));
});
