import { conformanceTests } from '@tercet/commands/conformance';
import { describe, expect, test } from 'vitest';
import { openProcess } from './runtimes.ts';
import { leavesOutLavapipe } from './system.js';
import { useRemote } from './use-remote.ts';
import { useTab } from './use-tab.ts';

const names = conformanceTests().map(({ name }) => name);
const PAGE = new URL('./conformance.page.ts', import.meta.url);

/** Faults of a driver that are not worked around. A newer driver may pass; no other failure is let through. */
const DRIVER_FAULTS = {
  // Mesa 22 moves a scissor half a pixel up and left when it multisamples.
  'llvmpipe rasterizing: a scissor does not outlast its pass': '(32, 60) is [64, 64, 255, 255]',
  // Mesa does not clamp the lowest value to -1. The WebGL backend does that for it, in the GLSL.
  'lavapipe vertices: snorm8 attributes are read, with 0, 0, 1 for what they lack': '(0, 0) is [-1.00787',
  'lavapipe vertices: snorm16 attributes are read, with 0, 0, 1 for what they lack': '(0, 0) is [-1.00003',
  // SwiftShader takes the depth of a sample at its position mirrored from left to right.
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

describe.each([
  ['deno', 'swiftshader'],
  // Chromium has just run Dawn on SwiftShader, so Node takes that driver only where there is no other.
  ['node', leavesOutLavapipe() ? 'swiftshader' : 'lavapipe'],
] as const)('webgpu in %s with the driver %s', (runtime, driver) => {
  const remote = useRemote(() => openProcess(runtime, PAGE, driver));

  test.each(names)('%s', async (name) => expectPassed(driver, name, await remote.call('run', name, 'webgpu')));
});
