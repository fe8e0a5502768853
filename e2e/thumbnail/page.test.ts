import { thumbnail } from 'tercet/thumbnail';
import { expect, test } from 'vitest';
import { useTab } from '../browser/use-tab.ts';
import { pyramidObj } from '../command/samples.fixture.ts';

const tab = useTab('none', new URL('./thumbnail.page.ts', import.meta.url));

test('a page makes the same bytes as Node, and its time-out stops the work', async () => {
  const { bytes } = await thumbnail(new Blob([pyramidObj()]), { width: 32 });
  expect(await tab.call('thumbnailOf', pyramidObj(), { width: 32, timeout: 100 })).toEqual([...bytes]);
  const endless = { width: 160, turntable: true, frames: 10_000, format: 'gif', timeout: 0.2 };
  expect(await tab.call('thumbnailOf', pyramidObj(), endless)).toBe('timeout');
});
