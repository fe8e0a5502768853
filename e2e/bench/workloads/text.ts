// 20k glyphs a frame, in lines that slide sideways by parts of a pixel. Skia hints small text and changes its contrast,
// so it never covers quite the same pixels: the ground is opaque here, and the colours show that the text is the same.
import { createRequire } from 'node:module';
import { createCanvas, GlobalFonts } from '@napi-rs/canvas';
import { createRenderer, loadFont, Scene2D, Text } from 'tercet';
import { cpu } from 'tercet/cpu';
import { readerOf } from '../sides/tercet-reader.ts';
import type { Drawing, Settings, Workload } from '../workload.ts';

const GLYPHS = 20_000;
/** Of the frame's width in ems, the glyphs that fit on a line with their spaces. */
const GLYPHS_TO_AN_EM = 1.5;
const WORDS = 'Pack my box with five dozen liquor jugs, then quickly judge 1,024 vows of the black quartz sphinx.'.split(' ');
const [GROUND, INK] = ['#ffffff', '#505860'];

/** The lines fill the frame, and overlap where there are more than fit. Spaces are not counted. */
function linesOf({ width, height, amount }: Settings, size: number) {
  const perLine = Math.floor((GLYPHS_TO_AN_EM * width) / size);
  const count = Math.ceil((GLYPHS * amount) / perLine);
  return Array.from({ length: count }, (_, line) => {
    const words: string[] = [];
    for (let left = perLine; left > 0; left -= words[words.length - 1].length) {
      words.push(WORDS[(line + words.length * (1 + (line % 5))) % WORDS.length].slice(0, left));
    }
    return { text: words.join(' '), baseline: size + Math.floor((line * (height - 1.3 * size)) / count) };
  });
}

const slideOf = (line: number, frame: number) => ((line * 7 + frame) % 64) / 4;

async function tercetLines(settings: Settings, size: number): Promise<Drawing> {
  const { width, height, threads, input } = settings;
  const renderer = await createRenderer({ backend: cpu({ threads }), width, height, samples: 1, background: GROUND });
  const font = await loadFont(input);
  const texts = linesOf(settings, size).map(({ text, baseline }) => {
    const node = new Text(text, { font, size, color: INK });
    return Object.assign(node, { y: baseline - node.layout.lines[0].baseline });
  });
  const scene = new Scene2D().add(...texts);
  return {
    draw(frame) {
      for (const [i, text] of texts.entries()) text.x = slideOf(i, frame);
      renderer.render(scene);
    },
    read: readerOf(renderer),
  };
}

function skiaLines(settings: Settings, size: number): Drawing {
  const { width, height, input } = settings;
  GlobalFonts.registerFromPath(input, 'Benchmark');
  const canvas = createCanvas(width, height);
  const context = Object.assign(canvas.getContext('2d'), { font: `${size}px Benchmark` });
  const lines = linesOf(settings, size);
  return {
    draw(frame) {
      context.clearRect(0, 0, width, height);
      context.fillStyle = GROUND;
      context.fillRect(0, 0, width, height);
      context.fillStyle = INK;
      for (const [i, { text, baseline }] of lines.entries()) context.fillText(text, slideOf(i, frame), baseline);
    },
    read: () => ({ width, height, data: canvas.data() }),
  };
}

export const tercet = (settings: Settings) => tercetLines(settings, 10);
export const skia = (settings: Settings) => skiaLines(settings, 10);
export const tercetLarger = (settings: Settings) => tercetLines(settings, 16);
export const skiaLarger = (settings: Settings) => skiaLines(settings, 16);

export function workloads(): Workload[] {
  const row = (name: string, ours: typeof tercet, theirs: typeof skia): Workload => ({
    name,
    aim: 1,
    colorTolerance: 16,
    input: async () => createRequire(import.meta.url).resolve('inter-ui/web/Inter-Regular.woff2'),
    tercet: { label: 'Tercet', host: 'node', start: ours },
    peers: [{ label: 'Skia (@napi-rs/canvas)', host: 'node', start: theirs }],
  });
  return [{ ...row('text', tercet, skia), grows: { what: 'glyphs', by: 'amount' } }, row('text:16', tercetLarger, skiaLarger)];
}
