import { expect, onTestFinished, test } from 'vitest';
import { openProcess } from '../browser/runtimes.ts';
import { readGolden } from './goldens.ts';
import { judge, STANDARDS } from './judge.ts';

test('2D text keeps nothing of the perspective of a label drawn before it', async () => {
  const node = await openProcess('node', new URL('./parity.page.ts', import.meta.url));
  onTestFinished(() => node.close());
  await node.call('paint', 'cpu-alone', 'text/emoji-labels');
  const picture = await node.call('paint', 'cpu-alone', 'gallery/text');
  expect(judge(picture, await readGolden('gallery/text'), STANDARDS.identical).fault).toBeUndefined();
});
