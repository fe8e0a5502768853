/** Turns the resolved tree of an SVG glyph into the layers that the glyph atlas paints. */
import type { FileError } from '@tercet/files';
import type { Layer, Paint as LayerPaint, Shape as LayerShape } from '@tercet/text/internal';
import type { Affine } from '@tercet/vector';
import { gradientColor, penOf, reachOf, resolveGradient, Stroker } from '@tercet/vector/internal';
import type { Reading } from '../../reading/reading.ts';
import { boxGeometry, isUsable, within } from '../tree/geometry.ts';
import type { Group, Item, Paint, Shape, Stop } from '../tree/tree.ts';
import { faded } from '../values/paint.ts';

export const unsupported = (reading: Reading, what: string): FileError =>
  reading.fault('unsupported', `its SVG glyphs use ${what}, which is not drawn in a font`);

function paintOf(paint: Paint, opacity: number, transform: Affine, reading: Reading): LayerPaint {
  if (paint.type === 'color') {
    const [red, green, blue, alpha] = faded(paint.color, opacity);
    return [red * alpha, green * alpha, blue * alpha, alpha];
  }
  if (paint.type === 'image' || paint.type === 'pattern') throw unsupported(reading, `<${paint.type}>`);
  const given: readonly Stop[] = paint.stops;
  const stops = given.map(({ offset, color }) => ({ offset, color: faded(color, opacity) }));
  const gradient = resolveGradient({ ...paint, stops, transform: within(transform, paint.transform) });
  return (x, y, out) => gradientColor(gradient, x, y, out);
}

function outlineOf({ geometry: { path }, rule, stroke }: Shape, transform: Affine): LayerShape {
  if (!stroke) return { path, transform, rule };
  // A glyph's image serves many sizes, so a stroke that is measured in pixels scales like any other.
  const pen = penOf({ ...stroke, units: 'world' });
  return {
    path,
    transform,
    stroke: {
      reach: pen.radius * reachOf(pen),
      outline: (toTexels, view, lines) => new Stroker().stroke(path, pen, toTexels, view, lines),
    },
  };
}

function groupLayers(group: Group, outer: Affine, reading: Reading): Layer[] {
  const { children, box, masks = [], opacity = 1, blend, isolated } = group;
  const transform = within(outer, group.transform);
  if (!isUsable(transform)) return [];
  if (group.filters?.length) throw unsupported(reading, '<filter>');
  if (masks.some(({ channel }) => channel === 'luminance')) throw unsupported(reading, 'a luminance <mask>');
  let layers = layersOf(children, transform, reading);
  if (box) layers = [{ kind: 'clip', shape: { path: boxGeometry(box).path, transform }, layers }];
  for (const { content } of masks) {
    layers.push({ kind: 'group', mode: 'destination-in', opacity: 1, layers: layersOf([content], transform, reading) });
  }
  if (masks.length === 0 && opacity === 1 && !blend && !isolated) return layers;
  return [{ kind: 'group', mode: blend ?? 'source-over', opacity, layers }];
}

/** `transform` takes the space of the items to ems. */
export function layersOf(items: readonly Item[], transform: Affine, reading: Reading): Layer[] {
  return items.flatMap((item): Layer[] => {
    if (item.kind === 'group') return groupLayers(item, transform, reading);
    if (item.kind === 'text') throw unsupported(reading, '<text>');
    if (!item.paint) return [];
    const paint = paintOf(item.paint, item.opacity, transform, reading);
    return [{ kind: 'clip', shape: outlineOf(item, transform), layers: [{ kind: 'paint', paint }] }];
  });
}
