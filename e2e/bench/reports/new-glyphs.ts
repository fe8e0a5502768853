// The time to lay out, make and draw 100 glyphs that have not been seen before.
import { createRequire } from 'node:module';
import { createRenderer, loadFont, Scene2D, Text } from 'tercet';
import { cpu } from 'tercet/cpu';
import { bundleFunction } from '../hosts/bundle.ts';
import { startInNode } from '../hosts/node.ts';
import { median, type RunOptions } from '../measure.ts';
import { readerOf } from '../sides/tercet-reader.ts';
import type { Drawing, Settings } from '../workload.ts';

const COUNT = 100;
const FONTS = {
  Latin: 'inter-ui/variable/InterVariable.woff2',
  CJK: '@fontsource-variable/noto-sans-jp/files/noto-sans-jp-50-wght-normal.woff2',
};

/** `amount` is the size. Every frame has another weight, so all of its glyphs are new. */
export async function newText({ width, height, threads, input, amount: size }: Settings): Promise<Drawing> {
  const renderer = await createRenderer({ backend: cpu({ threads }), width, height, samples: 1 });
  const font = await loadFont(input);
  let text = '';
  for (let code = 0x41; text.length < COUNT && code <= 0xffff; code++) {
    if (font.has(code) && /\p{L}/u.test(String.fromCharCode(code))) text += String.fromCharCode(code);
  }
  if (text.length < COUNT) throw new Error(`${input} has only ${text.length} letters`);
  return {
    draw: (frame) =>
      renderer.render(new Scene2D().add(new Text(text, { font, size, weight: 400 + frame, wrapWidth: width }))),
    read: readerOf(renderer),
  };
}

export async function newGlyphs({ quick, threads }: RunOptions): Promise<void> {
  const bundle = await bundleFunction(import.meta.filename, newText, 'node');
  console.log(`glyphs: layout and a 1280 × 720 frame with ${COUNT} new glyphs, the font loaded (aim: 100 ms)`);
  for (const [name, file] of Object.entries(FONTS)) {
    for (const size of quick ? [16] : [16, 64]) {
      const settings = {
        width: 1280,
        height: 720,
        amount: size,
        threads,
        input: createRequire(import.meta.url).resolve(file),
      };
      const [first, later]: number[][] = [[], []];
      for (let run = 0; run < (quick ? 1 : 5); run++) {
        const session = await startInNode(bundle, settings, false, []);
        try {
          first.push(await session.time());
          for (let frame = 0; frame < (quick ? 1 : 3); frame++) later.push(await session.time());
        } finally {
          await session.close();
        }
      }
      const times = `${median(later).toFixed(1)} ms, and ${median(first).toFixed(1)} ms for the first frame of a process`;
      console.log(`  ${`${name}, ${size} px`.padEnd(14)}${times}`);
    }
  }
}
