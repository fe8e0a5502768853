import { expect, test } from 'vitest';
import { useTab } from './use-tab.ts';

const tab = useTab('swiftshader', new URL('./other-drivers.page.ts', import.meta.url), { expected: /usage/i });

test('a WebGPU fault is heard of where, as in Safari, the device has no onuncapturederror', async () => {
  expect(await tab.call('faultWithoutHandlerProperty')).toMatch(/^driver-error: WebGPU refused to draw: .*usage/is);
});

test('a WebGL driver that cannot multisample half floats says so, and draws all else', async () => {
  const draw = (format, samples) => tab.call('drawWithoutHalfFloatSamples', format, samples);
  expect(await draw('rgba16float', 4)).toMatch(/^driver-error: .* cannot draw rgba16float with 4 samples/);
  expect(await draw('rgba16float', 1)).toEqual([0, 255, 0, 255]);
  expect(await draw('rgba8unorm', 4)).toEqual([0, 255, 0, 255]);
});
