import { expect, test } from 'vitest';
import { openFile } from './open.ts';

test.each([
  ['padded', (text) => text],
  ['unpadded', (text) => text.replace(/=+$/, '')],
  ['broken into lines', (text) => text.replace(/.{76}/g, '$&\n')],
])('long base64 that is %s gives its bytes', async (_, write) => {
  const content = Buffer.from(Uint8Array.from({ length: 500_000 }, (_, i) => i % 251));
  const { bytes } = await openFile(`data:;base64,${write(content.toString('base64'))}`);
  expect(content.equals(bytes)).toBe(true);
});
