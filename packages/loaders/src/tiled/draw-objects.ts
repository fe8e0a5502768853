/** The nodes that draw Tiled's text objects and shapes. */
import type { Rgba, Vec2 } from '@tercet/math';
import { Graphics, Node2D, Text } from '@tercet/scene';
import { type Font, loadDefaultFont } from '@tercet/text';
import type { Reading } from '../reading/reading.ts';
import type { JsonObject } from '../text/json-object.ts';
import { readColor } from './document.ts';
import { projected } from './map-tiles.ts';
import type { TiledShape } from './objects.ts';
import type { TiledMap } from './tiled-map.ts';

const ALIGNMENTS = { left: 'left', center: 'center', right: 'right', justify: 'justify' } as const;
/** The share of the spare room that lies before the text. */
const SHARES = { left: 0, justify: 0, top: 0, center: 0.5, right: 1, bottom: 1 };
/** Radians by which upright letters are slanted to stand in for italics. */
const SLANT = 0.2;
/** Where the lines through and under a text lie below its baseline, and how thick they are, in ems. */
const RULES = { strikeout: -0.3, underline: 0.12 };
const RULE_THICKNESS = 1 / 14;
/** Tiled's colour for the shapes of a layer that has none. */
const GREY: Rgba = [0.627, 0.627, 0.643, 1];
const FILL_ALPHA = 0.2;
/** The corners with which each rounded end of a shape is drawn. */
const ARC_STEPS = 32;
const POINT_RADIUS = 4;

function nodeAt(map: TiledMap, { x, y, name, rotation, visible }: TiledShape): Node2D {
  return new Node2D({ ...projected(map, x, y), name, rotation, visible });
}

/** A page may not serve the default font. The map is then still worth having, without its text. */
export function defaultFont(reading: Reading): Promise<Font | undefined> {
  return loadDefaultFont().catch((error: Error) => {
    reading.warn('missing-font', `its text is not drawn, as the default font could not be loaded: ${error.message}`);
    return undefined;
  });
}

/** `json` is the object's `text`. The font stands in for whichever family that names. */
export function textNode(map: TiledMap, object: TiledShape, json: JsonObject, font: Font | readonly Font[]): Node2D {
  const size = json.number('pixelsize', 16);
  if (!(size > 0)) throw json.fault('must be over 0', 'pixelsize');
  const content = json.text('text', '');
  json.reading.spend('nodes', content.length);
  const align = json.choice('halign', ALIGNMENTS, 'left');
  const color = readColor(json, 'color') ?? 'black';
  const wrapWidth = json.flag('wrap') && object.width > 0 ? object.width : undefined;
  const features = json.flag('kerning', true) ? undefined : { kern: false };
  const text = new Text(content, {
    font,
    size,
    color,
    align,
    wrapWidth,
    features,
    weight: json.flag('bold') ? 700 : 400,
  });
  const { width, height, lines } = text.layout;
  text.x = (object.width - (wrapWidth ?? width)) * SHARES[align];
  text.y = (object.height - height) * json.choice('valign', SHARES, 'top');
  // The whole block is slanted about its middle, so the margins of several lines lean too.
  if (json.flag('italic')) Object.assign(text, { skewX: -SLANT, pivotY: height / 2, y: text.y + height / 2 });
  for (const [key, below] of Object.entries(RULES)) {
    if (!json.flag(key)) continue;
    const rules = new Graphics();
    for (const line of lines)
      rules.rect(line.x, line.baseline + below * size, line.width, RULE_THICKNESS * size, { fill: color });
    text.add(rules);
  }
  return nodeAt(map, object).add(text);
}

/** A shape's outline, from its own position. An ellipse and a capsule are rectangles with rounded corners. */
function outlineOf({ shape, width, height, points }: TiledShape): readonly Vec2[] {
  if (shape === 'polygon' || shape === 'polyline') return points;
  const round = shape === 'capsule' ? Math.min(width, height) / 2 : 0;
  const [radiusX, radiusY] = shape === 'ellipse' ? [width / 2, height / 2] : [round, round];
  const steps = radiusX > 0 ? ARC_STEPS / 2 : 0;
  return [0, 1, 2, 3].flatMap((corner) =>
    Array.from({ length: steps + 1 }, (_, step): Vec2 => {
      const angle = ((corner + (step / steps || 0)) * Math.PI) / 2;
      const x = corner === 0 || corner === 3 ? width - radiusX : radiusX;
      return [x + radiusX * Math.cos(angle), (corner < 2 ? height - radiusY : radiusY) + radiusY * Math.sin(angle)];
    }),
  );
}

/** Draws a shape much as the editor shows it, in the colour of its layer. One with no size is a dot. */
export function shapeNode(map: TiledMap, object: TiledShape, layer: JsonObject): Node2D {
  const color = readColor(layer, 'color') ?? GREY;
  const stroke = { color, width: 1.5, units: 'pixels' } as const;
  const fill = [color[0], color[1], color[2], FILL_ALPHA * color[3]];
  const graphics = new Graphics();
  const outline = outlineOf(object).map(([x, y]) => Object.values(projected(map, x, y)));
  if (object.points.length === 0 && !object.width && !object.height)
    graphics.circle(0, 0, POINT_RADIUS, { fill, stroke });
  else if (object.shape === 'polyline') graphics.polyline(outline, stroke);
  else graphics.polygon(outline, { fill, stroke });
  return nodeAt(map, object).add(graphics);
}
