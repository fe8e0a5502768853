import { describe, expect, test } from 'vitest';
import { expectGolden, expectOnScreen } from './screen.ts';
import { useTab } from './use-tab.ts';

const PAGE = new URL('./lifetime.page.ts', import.meta.url);
/** What Chromium logs of a loss. */
const expected = /CONTEXT_LOST_WEBGL|Instance reference no longer exists/;
/** By default Chromium gives up on the GPU after three crashes, and keeps a page from it after two. */
const PATIENT = ['--disable-gpu-process-crash-limit', '--disable-domain-blocking-for-3d-apis'];

const tab = useTab('swiftshader', PAGE, { expected, isolated: true, viewport: { width: 300, height: 200 } }, PATIENT);

async function crashGpuProcess() {
  const session = await tab.page.context().browser().newBrowserCDPSession();
  await session.send('Browser.crashGpuProcess');
  await session.detach();
}

describe.each(['webgpu', 'webgl', 'cpu'])('%s', (backend) => {
  test('50 renderers, one after another, draw the same and do not crowd out an older one', async () => {
    const { picture, ...counts } = await tab.call('inSuccession', backend, 50, 'base/tall');
    expect(counts).toEqual({ alike: 50, losses: 0 });
    await expectGolden(picture, 'base/tall');
  });

  test('resource counts stay flat over 1,000 frames that create and release things', async () => {
    const counts = await tab.call('churn', backend, 1000);
    expect(counts[0].pixel).toEqual([0, 255, 0, 255]);
    expect(counts).toEqual(Array(10).fill(counts[0]));
  });

  test('what is released or disposed of gives a named error', async () => {
    const codes = { released: 'released-resource', inFlight: 'disposed', afterwards: 'disposed' };
    expect(await tab.call('misuse', backend)).toEqual(codes);
  });
});

describe.each(['webgpu', 'webgl'])('%s after a loss', (backend) => {
  test.each([
    { name: 'base/wrap-linear', redraw: '', cause: 'a lost context or device' },
    { name: 'base/render-to-texture', redraw: '121×87,160×120', cause: 'a lost context or device' },
    { name: 'base/render-to-texture', redraw: '121×87,160×120', cause: 'a crash' },
  ])('draws $name again, three times in a row, after $cause', async ({ name, redraw, cause }) => {
    const size = await tab.call('watch', backend, name);
    for (let round = 0; round < 3; round++) {
      await tab.call('expectLoss');
      await (cause === 'a crash' ? crashGpuProcess() : tab.call('lose'));
      const { picture, ...heard } = await tab.call('recover');
      expect(heard).toEqual({ backend, events: ['lost', `restored, to redraw: [${redraw}]`] });
      await expectGolden(picture, name);
      await expectOnScreen(tab, name, size);
    }
  });

  test('a read gives the frame that was lost', async () => {
    await expectGolden(await tab.call('readAcrossLoss', backend, 'base/odd-size'), 'base/odd-size');
  });
});
