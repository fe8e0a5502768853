// Skia's `fillText` hints glyphs, and bends their coverage by the colour's brightness: at 10 pixels its white text has
// nearly twice the ink of its black. Its unhinted text is what it draws from the paths of its own layout.
import { createRequire } from 'node:module';
import { createCanvas, GlobalFonts, loadImage, SvgExportFlag } from '@napi-rs/canvas';
import { createRenderer, loadFont, Scene2D, Text } from 'tercet';
import { cpu } from 'tercet/cpu';
import { afterAll, expect, test } from 'vitest';

const LINE = 'Hamburgefonstiv AVATAR office, 1234 jy';
const FONTS = [
  'inter-ui/web/Inter-Regular.woff2',
  'inter-ui/variable/InterVariable.woff2',
  'source-sans/TTF/SourceSans3-Bold.ttf',
  'source-sans/OTF/SourceSans3-ExtraLight.otf',
];

const renderer = await createRenderer({ backend: cpu({ threads: 0 }), width: 1, height: 1, samples: 1 });
afterAll(() => renderer.dispose());

async function drawWithSkia(font, width, height, baseline) {
  const paths = createCanvas(width, height, SvgExportFlag.ConvertTextToPaths);
  const context = Object.assign(paths.getContext('2d'), { font });
  context.fillText(LINE, 2, baseline);
  const canvas = createCanvas(width, height);
  canvas.getContext('2d').drawImage(await loadImage(paths.getContent()), 0, 0);
  return { width: context.measureText(LINE).width, data: canvas.data() };
}

test.for(FONTS)("%s has Skia's widths within 0.5% and its ink within 5%", async (file) => {
  const path = createRequire(import.meta.url).resolve(file);
  const [font, family] = [await loadFont(path), `Font${FONTS.indexOf(file)}`];
  GlobalFonts.registerFromPath(path, family);
  for (const size of [10, 16, 48, 200]) {
    const text = new Text(LINE, { font, size, x: 2 });
    const [width, height] = [Math.ceil(text.layout.width) + 4, text.layout.height];
    renderer.resize(width, height);
    renderer.render(new Scene2D().add(text));
    const { data } = await renderer.readPixels({ premultiplied: true });
    const skia = await drawWithSkia(`${size}px ${family}`, width, height, text.layout.lines[0].baseline);
    let [ours, theirs, apart] = [0, 0, 0];
    for (let i = 3; i < data.length; i += 4) {
      ours += data[i];
      theirs += skia.data[i];
      apart += Math.abs(data[i] - skia.data[i]);
    }
    expect.soft(Math.abs(text.layout.width / skia.width - 1), `width at ${size}`).toBeLessThan(0.005);
    expect.soft(Math.abs(ours / theirs - 1), `ink at ${size}`).toBeLessThan(0.05);
    // The ink is in the same places. Skia's own edges are exact to a quarter of a pixel.
    expect.soft(apart / theirs, `difference at ${size}`).toBeLessThan(Math.min(0.2, 5 / size));
  }
});

test.for([
  ['twemoji-colr-font/twemoji.woff2', '😀🦊🇧🇷👍🏽🌈🚀'],
  ['@fontsource/noto-color-emoji/files/noto-color-emoji-9-400-normal.woff', '😀🤯🥶😈🤖🔥'],
  ['@fontsource/noto-color-emoji/files/noto-color-emoji-0-400-normal.woff', '🇧🇷🇲🇽🇯🇵🇿🇦🇰🇷🇬🇧'],
])("the colour glyphs of %s are within 2 levels of Skia's on average", async ([file, emoji]) => {
  const path = createRequire(import.meta.url).resolve(file);
  const [font, family, size] = [await loadFont(path), file.replace(/\W/g, ''), 100];
  GlobalFonts.registerFromPath(path, family);
  const text = new Text(emoji, { font, size });
  const [width, height] = [Math.ceil(text.layout.width), text.layout.height];
  renderer.resize(width, height);
  renderer.render(new Scene2D().add(text));
  const { data } = await renderer.readPixels({ premultiplied: true });
  const canvas = createCanvas(width, height);
  Object.assign(canvas.getContext('2d'), { font: `${size}px ${family}` }).fillText(
    emoji,
    0,
    text.layout.lines[0].baseline,
  );
  const skia = canvas.data();
  const mean = (value) => data.reduce((sum, _, i) => sum + value(i), 0) / data.length;
  expect(mean((i) => skia[i])).toBeGreaterThan(40);
  expect(mean((i) => Math.abs(data[i] - skia[i]))).toBeLessThan(2);
});
