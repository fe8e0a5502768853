import { readFileSync } from 'node:fs';
import { createRenderer, loadBitmapFont, loadFont, loadImage, Scene2D, Text } from 'tercet';
import { cpu } from 'tercet/cpu';
import { afterAll, describe, expect, test } from 'vitest';
import { hasCorpus, inCorpus, NEEDS_CORPUS } from '../models/corpus.ts';

const renderer = await createRenderer({ backend: cpu({ threads: 0 }), width: 256, height: 256 });
afterAll(() => renderer.dispose());

async function alphaOf(text) {
  renderer.render(new Scene2D().add(text));
  return (await renderer.readPixels()).data.filter((_, i) => i % 4 === 3);
}

describe.skipIf(!hasCorpus)(`the fonts of the corpus${NEEDS_CORPUS}`, () => {
  test.for([
    ['lato/Lato-Regular-32.fnt', 'lato/lato.png'],
    ['lato/Lato-Regular-64.fnt', 'lato/lato.png'],
    ['pressstart2p/PressStart2P.fnt', 'pressstart2p/PressStart2P.png'],
  ])('%s gives the texels of its page at whole scales', async (files) => {
    const [path, pagePath] = files.map((file) => inCorpus(`bmfont/${file}`));
    const [font, page] = [await loadBitmapFont(path), await loadImage(pagePath)];
    const [x, y, width, height, left, top] = /char id=82 .*/
      .exec(readFileSync(path, 'utf8'))[0]
      .match(/-?\d+/g)
      .slice(1)
      .map(Number);
    for (const scale of [1, 3]) {
      const expected = new Uint8Array(256 * 256).map((_, i) => {
        const [u, v] = [Math.floor((i % 256) / scale) - left, Math.floor((i >> 8) / scale) - top];
        return u >= 0 && u < width && v >= 0 && v < height ? page.data[4 * ((y + v) * page.width + x + u) + 3] : 0;
      });
      expect(Buffer.compare(await alphaOf(new Text('R', { font, scale, x: 0.3 })), expected)).toBe(0);
    }
  });

  test.for(['dejavu-sdf/DejaVu-sdf.fnt', 'pixi-msdf/msdf.fnt', 'roboto-msdf/Roboto-msdf.json'])(
    '%s is drawn as a field: an H of 200 pixels is sharp, and stands on the baseline',
    async (file) => {
      const text = new Text('H', { font: await loadBitmapFont(inCorpus(`bmfont/${file}`)), size: 200 });
      const alpha = await alphaOf(text);
      const row = alpha.subarray(256 * 150, 256 * 151);
      expect(row.filter((value) => value === 255).length).toBeGreaterThan(30);
      expect(row.filter((value) => value > 0 && value < 255).length).toBeLessThanOrEqual(6);
      const [top, bottom] = [alpha.indexOf(255) >> 8, alpha.lastIndexOf(255) >> 8];
      expect((bottom - top) / 200).toBeCloseTo(0.72, 1);
      // The maker of msdf.fnt left half of the padding in its offsets.
      expect(Math.abs(bottom - text.layout.lines[0].baseline)).toBeLessThan(file.startsWith('pixi') ? 14 : 5);
    },
  );

  test('the outlines of a pixel font, whose squares touch at corners, stay square', async () => {
    const font = await loadFont(inCorpus('bmfont/pressstart2p/PressStart2P.ttf'));
    const alpha = await alphaOf(new Text('%&\n@x', { font, size: 128 }));
    const cellOf = (i) => alpha[(((i >> 8) & ~15) + 8) * 256 + ((i & 255 & ~15) + 8)];
    expect(alpha.filter((value) => value === 255).length).toBeGreaterThan(15_000);
    expect(alpha.filter((value, i) => Math.abs(value - cellOf(i)) > 128)).toHaveLength(0);
  });
});
