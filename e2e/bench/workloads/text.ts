// 20k glyphs a frame: as long lines that slide by parts of a pixel, as short labels that do, and as labels that turn.
// Skia hints small text and changes its contrast, so it never covers quite the same pixels. The ground is therefore
// opaque, and it is the colours that show the text to be the same.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { createCanvas, GlobalFonts } from '@napi-rs/canvas';
import { createRenderer, loadFont, Scene2D, Text } from 'tercet';
import { canvasKitSurface } from '../sides/canvaskit.ts';
import { backendOf } from '../sides/tercet-backend.ts';
import { readerOf } from '../sides/tercet-reader.ts';
import { cpuAgainst, type Drawing, type DrawingSide, onOneThread, type Settings, type Workload } from '../workload.ts';

const GLYPHS = 20_000;
const SIZE = 10;
/** The glyphs that fit in an em, with their spaces. */
const GLYPHS_TO_AN_EM = 1.5;
const WORDS = 'Pack my box with five dozen liquor jugs, then quickly judge the vows of a black quartz sphinx.'.split(
  ' ',
);
const [GROUND, INK] = ['#ffffff', '#505860'];

type Arrangement = 'lines' | 'labels' | 'turning';

/** They fill the frame, and overlap where there are more than fit. Spaces are not counted, and no two are the same. */
function piecesOf({ width, height, amount }: Settings, arrangement: Arrangement) {
  const perRow = Math.floor((GLYPHS_TO_AN_EM * width) / SIZE);
  const length = arrangement === 'lines' ? perRow : 8;
  const across = Math.floor(perRow / length);
  const count = Math.ceil((GLYPHS * amount) / length);
  return Array.from({ length: count }, (_, i) => {
    const words = [String(i)];
    for (let left = length - words[0].length; left > 0; left -= words[words.length - 1].length) {
      words.push(WORDS[(i + words.length * (1 + (i % 5))) % WORDS.length].slice(0, left));
    }
    const y = SIZE + Math.floor((Math.floor(i / across) * across * (height - 2 * SIZE)) / count);
    return { text: words.join(' '), x: ((i % across) * (width - 2 * SIZE)) / across, y };
  });
}

const slideOf = (piece: number, frame: number) => ((7 * piece + frame) % 64) / 4;
const turnOf = (piece: number, frame: number) => 0.01 * ((piece % 20) + frame + 1);

async function drawWithTercet(settings: Settings, arrangement: Arrangement): Promise<Drawing> {
  const { width, height, input } = settings;
  const renderer = await createRenderer({
    backend: backendOf(settings),
    width,
    height,
    samples: 1,
    background: GROUND,
  });
  const font = await loadFont(input);
  const pieces = piecesOf(settings, arrangement);
  const texts = pieces.map(({ text, y }) => {
    const node = new Text(text, { font, size: SIZE, color: INK, y });
    return Object.assign(node, { pivotY: node.layout.lines[0].baseline });
  });
  const scene = new Scene2D().add(...texts);
  return {
    draw(frame) {
      for (let i = 0; i < texts.length; i++) {
        texts[i].x = pieces[i].x + slideOf(i, frame);
        if (arrangement === 'turning') texts[i].rotation = turnOf(i, frame);
      }
      renderer.render(scene);
    },
    read: readerOf(renderer),
  };
}

function drawWithSkia(settings: Settings, arrangement: Arrangement): Drawing {
  const { width, height, input } = settings;
  GlobalFonts.registerFromPath(input, 'Benchmark');
  const canvas = createCanvas(width, height);
  const context = Object.assign(canvas.getContext('2d'), { font: `${SIZE}px Benchmark` });
  const pieces = piecesOf(settings, arrangement);
  return {
    draw(frame) {
      context.resetTransform();
      // This lets it drop what it has recorded of the last frame.
      context.clearRect(0, 0, width, height);
      context.fillStyle = GROUND;
      context.fillRect(0, 0, width, height);
      context.fillStyle = INK;
      for (let i = 0; i < pieces.length; i++) {
        const { text, x, y } = pieces[i];
        if (arrangement === 'turning') {
          const [cosine, sine] = [Math.cos(turnOf(i, frame)), Math.sin(turnOf(i, frame))];
          context.setTransform(cosine, sine, -sine, cosine, x + slideOf(i, frame), y);
          context.fillText(text, 0, 0);
        } else context.fillText(text, x + slideOf(i, frame), y);
      }
    },
    read: () => ({ width, height, data: canvas.data() }),
  };
}

/** Like Tercet, it shapes each piece once. */
async function drawWithCanvasKit(settings: Settings, arrangement: Arrangement): Promise<Drawing> {
  const { kit, canvas, read } = await canvasKitSurface(settings);
  const fonts = kit.TypefaceFontProvider.Make();
  fonts.registerFont(readFileSync(settings.input), 'Benchmark');
  const textStyle = { color: kit.parseColorString(INK), fontFamilies: ['Benchmark'], fontSize: SIZE };
  const style = new kit.ParagraphStyle({ textStyle });
  const pieces = piecesOf(settings, arrangement).map((piece) => {
    const builder = kit.ParagraphBuilder.MakeFromFontProvider(style, fonts);
    builder.addText(piece.text);
    const paragraph = builder.build();
    paragraph.layout(2 * settings.width);
    return { ...piece, paragraph, top: -Math.round(paragraph.getAlphabeticBaseline()) };
  });
  const ground = kit.parseColorString(GROUND);
  return {
    draw(frame) {
      canvas.clear(ground);
      pieces.forEach(({ paragraph, x, y, top }, i) => {
        canvas.save();
        canvas.translate(x + slideOf(i, frame), y);
        if (arrangement === 'turning') canvas.rotate((turnOf(i, frame) * 180) / Math.PI, 0, 0);
        canvas.drawParagraph(paragraph, 0, top);
        canvas.restore();
      });
    },
    read,
  };
}

export const tercetLines = (settings: Settings) => drawWithTercet(settings, 'lines');
export const tercetLabels = (settings: Settings) => drawWithTercet(settings, 'labels');
export const tercetTurning = (settings: Settings) => drawWithTercet(settings, 'turning');
export const skiaLines = (settings: Settings) => drawWithSkia(settings, 'lines');
export const skiaLabels = (settings: Settings) => drawWithSkia(settings, 'labels');
export const skiaTurning = (settings: Settings) => drawWithSkia(settings, 'turning');
export const canvasKitLines = (settings: Settings) => drawWithCanvasKit(settings, 'lines');
export const canvasKitLabels = (settings: Settings) => drawWithCanvasKit(settings, 'labels');
export const canvasKitTurning = (settings: Settings) => drawWithCanvasKit(settings, 'turning');

export function workloads(): Workload[] {
  const row = (name: string, ...[tercet, skia, canvasKit]: DrawingSide['start'][]): Workload => ({
    name,
    aim: 1,
    colorTolerance: 16,
    input: async () => createRequire(import.meta.url).resolve('inter-ui/web/Inter-Regular.woff2'),
    ...cpuAgainst(
      tercet,
      onOneThread('Skia (@napi-rs/canvas)', skia, 'shapes its text in every frame'),
      onOneThread("CanvasKit's paragraphs", canvasKit),
    ),
  });
  return [
    { ...row('text', tercetLines, skiaLines, canvasKitLines), grows: { what: 'glyphs', by: 'amount' } },
    row('text:labels', tercetLabels, skiaLabels, canvasKitLabels),
    row('text:turning', tercetTurning, skiaTurning, canvasKitTurning),
  ];
}
