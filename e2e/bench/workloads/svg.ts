// 200 of Twemoji's files, each from its text to 256×256 pixels. A frame is all of them, and no file is kept between frames.
import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { createCanvas, loadImage } from '@napi-rs/canvas';
import { Resvg } from '@resvg/resvg-js';
import { createRenderer, loadSvg, Scene2D } from 'tercet';
import { backendOf } from '../sides/tercet-backend.ts';
import { readerOf } from '../sides/tercet-reader.ts';
import { cpuAgainst, type Drawing, onOneThread, type Settings, type Workload } from '../workload.ts';

const COUNT = 200;
/** This many pictures of a frame, one below another, are compared between the sides. */
const COMPARED = 8;

/**
 * `draw` starts on one file, and gives its premultiplied pixels. A side that draws on other threads may give them later,
 * and is then handed the next file meanwhile, as a batch would be.
 */
function eachFile(
  settings: Settings,
  draw: (text: string) => Promise<{ pixels: Promise<Uint8Array> | Uint8Array }>,
): Drawing {
  const { input, amount, width, height } = settings;
  const names = readdirSync(input)
    .filter((name) => name.endsWith('.svg'))
    .sort();
  const count = Math.max(COMPARED, Math.round(COUNT * amount));
  const texts = Array.from({ length: count }, (_, i) =>
    readFileSync(join(input, names[Math.floor((i * names.length) / count)]), 'utf8').replace(
      '<svg ',
      `<svg width="${width}" height="${height}" `,
    ),
  );
  const data = new Uint8Array(4 * width * height * COMPARED);
  let first = 0;
  return {
    draw(frame) {
      first = frame;
    },
    async read() {
      const keep = (pixels: Uint8Array, i: number) => i < COMPARED && data.set(pixels, i * pixels.length);
      let earlier: Promise<unknown> | undefined;
      for (let i = 0; i < count; i++) {
        const { pixels } = await draw(texts[(first + i) % count]);
        await earlier;
        earlier = Promise.resolve(pixels).then((read) => keep(read, i));
      }
      await earlier;
      return { width, height: height * COMPARED, data };
    },
  };
}

export async function tercet(settings: Settings): Promise<Drawing> {
  const { width, height } = settings;
  const renderer = await createRenderer({ backend: backendOf(settings), width, height, samples: 1 });
  // As in the other rows, Tercet reads into arrays that it has used before. Here two pictures are on their way at once.
  const readers = [readerOf(renderer), readerOf(renderer)];
  let turn = 0;
  return eachFile(settings, async (text) => {
    renderer.render(new Scene2D().add(await loadSvg(text)));
    return { pixels: readers[turn++ % readers.length]().then(({ data }) => data as Uint8Array) };
  });
}

export function skia(settings: Settings): Drawing {
  const { width, height } = settings;
  const canvas = createCanvas(width, height);
  const context = canvas.getContext('2d');
  return eachFile(settings, async (text) => {
    context.clearRect(0, 0, width, height);
    context.drawImage(await loadImage(Buffer.from(text)), 0, 0);
    return { pixels: canvas.data() };
  });
}

export function resvg(settings: Settings): Drawing {
  return eachFile(settings, async (text) => ({
    pixels: new Resvg(text, { font: { loadSystemFonts: false } }).render().pixels,
  }));
}

export function workloads(): Workload[] {
  return [
    {
      name: 'svg',
      aim: 1.5,
      size: [256, 256],
      input: async () => dirname(createRequire(import.meta.url).resolve('@twemoji/svg/package.json')),
      colorTolerance: 3,
      ...cpuAgainst(tercet, onOneThread('Skia (@napi-rs/canvas)', skia), onOneThread('resvg (@resvg/resvg-js)', resvg)),
    },
  ];
}
