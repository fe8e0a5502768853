import { describe, expect, test } from 'vitest';
import { expectGolden, expectOnScreen, expectShown } from './screen.ts';
import { useTab } from './use-tab.ts';

const PAGE = new URL('./canvas.page.ts', import.meta.url);
const viewport = { width: 300, height: 300 };

describe.each([
  { isolated: false, backends: ['webgpu', 'webgl', 'cpu'] },
  { isolated: true, backends: ['cpu'] },
])('in a page with isolation $isolated', ({ isolated, backends }) => {
  const tab = useTab('swiftshader', PAGE, { isolated, viewport });

  test(`the CPU draws on ${isolated ? 'workers, and the page does not wait' : 'the thread of the page'}`, async () => {
    await tab.call('start', ['cpu']);
    await expectShown(tab, 'base/odd-size');
    await expect.poll(() => tab.page.workers().length > 0).toBe(isolated);
    if (isolated) expect(await tab.call('outliveEndlessFrame')).toBe('disposed');
  });

  describe.each(backends)('%s', (backend) => {
    test('shows the page through a clear alpha of 0, 0.5 and 1, and follows a resize', async () => {
      await tab.call('start', [backend]);
      for (const name of ['clear-alpha-one', 'clear-alpha-half', 'clear-alpha-zero', 'tall', 'odd-size'])
        await expectShown(tab, `base/${name}`);
    });

    test('reads a frame that is already on the screen', async () => {
      await tab.call('start', [backend]);
      await expectShown(tab, 'base/odd-size');
      await expectGolden(await tab.call('read'), 'base/odd-size');
    });

    test.each(['transferred', 'worker'])('draws on the OffscreenCanvas of an element: %s', async (kind) => {
      await tab.call('start', [backend], kind);
      for (const name of ['base/clear-alpha-half', 'base/odd-size']) await expectShown(tab, name);
    });

    test('draws on an OffscreenCanvas of its own', async () => {
      const name = 'base/clear-alpha-half';
      await expectOnScreen(tab, name, await tab.call('showCopy', backend, name));
    });

    test('creates, disposes and creates on one canvas', async () => {
      await tab.call('start', [backend]);
      await tab.call('restart', [backend]);
      await expectShown(tab, 'base/odd-size');
      await tab.call('restart', [backend]);
      await expectShown(tab, 'base/clear-alpha-half');
    });

    test('goes on when an earlier renderer of its canvas is disposed of', async () => {
      await tab.call('startTwice', backend);
      await expectShown(tab, 'base/clear-alpha-half');
    });

    test('says so when the canvas has a context of another kind', async () => {
      await expect(tab.call('startOnTakenCanvas', backend)).rejects.toThrow(/context of another kind/);
    });
  });
});

describe('on a screen of 1.5 pixels to the CSS pixel', () => {
  const tab = useTab('swiftshader', PAGE, { deviceScaleFactor: 1.5, viewport });

  test.each(['webgpu', 'webgl', 'cpu'])('%s fills each pixel of the screen with one of its own', async (backend) => {
    await tab.call('start', [backend]);
    await expectShown(tab, 'base/pixel-ratio');
  });
});
