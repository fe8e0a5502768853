/** Glyphs of the COLR table, in versions 0 and 1. */
import { type Affine, Path } from '@tercet/vector';
import { compose, IDENTITY } from '@tercet/vector/internal';
import type { Layer, Paint, Shape } from '../color/artwork.ts';
import { glyphWithForeground, layeredGlyph } from '../color/color-glyph.ts';
import { type ColorLine, linearPaint, radialPaint, sweepPaint } from '../color/color-line.ts';
import { COMPOSITE_MODES } from '../color/composite.ts';
import { BOX } from '../font/glyph.ts';
import { pathOfOutline } from '../outline/outline-path.ts';
import type { ColorGlyphs, ScaledFont } from './opentype-shaper.ts';
import { loadPaintRecorder, type PaintCall } from './paint-recorder.ts';

/** A glyph whose layers have more segments than this in all is drawn as a box. */
const MAX_SEGMENTS = 2 ** 19;
const BLACK = [0, 0, 0];
const GRADIENTS = { linear_gradient: linearPaint, radial_gradient: radialPaint, sweep_gradient: sweepPaint };

function paintOf({ verb, numbers, line }: PaintCall & { line: ColorLine }, transform: Affine): Paint {
  if (verb !== 'color') return GRADIENTS[verb as keyof typeof GRADIENTS](line, numbers, transform);
  const [red, green, blue, alpha] = line.stops[0].color;
  return [red * alpha, green * alpha, blue * alpha, alpha];
}

/** Builds the tree of layers from HarfBuzz's pushes and pops. Gives `undefined` if it is too large. */
function layersOf(calls: readonly PaintCall[], font: ScaledFont): Layer[] | undefined {
  const fromEms = { ...IDENTITY, a: font.scale, d: -font.scale };
  const transforms: Affine[] = [{ ...IDENTITY, a: 1 / font.scale, d: -1 / font.scale }];
  /** The lists that layers are being added to, from the outermost in. */
  const open: Layer[][] = [[]];
  const add = (layer: Layer) => open[open.length - 1].push(layer);
  const clip = (shape: Shape) => {
    const layers: Layer[] = [];
    add({ kind: 'clip', shape, layers });
    open.push(layers);
  };
  let segments = 0;
  for (const { verb, numbers, line } of calls) {
    const transform = transforms[transforms.length - 1];
    const [a, b, c, d, x, y] = numbers;
    if (line) add({ kind: 'paint', paint: paintOf({ verb, numbers, line }, transform) });
    else if (verb === 'push_transform') transforms.push(compose(transform, { a, b, c, d, x, y }));
    else if (verb === 'pop_transform') transforms.pop();
    else if (verb === 'push_group') open.push([]);
    else if (verb === 'pop_clip') open.pop();
    else if (verb === 'pop_group') {
      const layers = open.pop() as Layer[];
      add({ kind: 'group', mode: COMPOSITE_MODES[numbers[0]] ?? 'clear', opacity: 1, layers });
    } else if (verb === 'push_clip_rectangle') {
      clip({ path: new Path().moveTo(a, b).lineTo(c, b).lineTo(c, d).lineTo(a, d), transform });
    } else {
      const path = pathOfOutline(font.outlineOf(numbers[0]));
      segments += path.verbs.length;
      if (segments > MAX_SEGMENTS) return undefined;
      clip({ path, transform: compose(transform, fromEms) });
    }
  }
  return open[0];
}

export async function readColrGlyphs(): Promise<ColorGlyphs> {
  const recorder = await loadPaintRecorder();
  return (font, id, plain) => {
    const glyphOf = (calls: readonly PaintCall[] = []) => {
      const layers = layersOf(calls, font);
      return layers ? layeredGlyph(layers, plain) : BOX;
    };
    const recording = recorder.record(font.pointer, id, BLACK);
    if (!recording?.usesForeground) return recording && glyphOf(recording.calls);
    return glyphWithForeground(glyphOf(recording.calls), (rgb) =>
      glyphOf(recorder.record(font.pointer, id, rgb)?.calls),
    );
  };
}
