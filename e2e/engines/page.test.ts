import { expect, test } from 'vitest';
import { useTab } from '../browser/use-tab.ts';

const tab = useTab('none', new URL('./page.page.ts', import.meta.url));

test("install leaves a browser's own WebGPU alone, and gives it back after replacing it", async () => {
  expect(await tab.call('changesWhereWebGpuExists')).toEqual([0, 0]);
});

test('in a page without WebGPU, three.js presents to a real canvas, and follows its size', async () => {
  await tab.call('removeWebGpu');
  const picture = [
    [0, 0, 0, 0],
    [255, 0, 0, 255],
    [0, 0, 255, 255],
  ];
  expect(await tab.call('drawWithThree')).toEqual({
    isWebGPUBackend: true,
    pictures: [picture, picture],
    isLeft: false,
  });
});
