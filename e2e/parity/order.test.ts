import { cpu } from 'tercet/cpu';
import { expect, onTestFinished, test } from 'vitest';
import { readGolden } from './goldens.ts';
import { judge, STANDARDS } from './judge.ts';
import { Painter } from './painter.ts';

test('2D text keeps nothing of the perspective of a label drawn before it', async () => {
  const painter = new Painter(cpu({ threads: 0 }));
  onTestFinished(() => painter.dispose());
  await painter.paint('text/emoji-labels');
  const picture = await painter.paint('gallery/text');
  expect(judge(picture, await readGolden('gallery/text'), STANDARDS.identical).fault).toBeUndefined();
});
