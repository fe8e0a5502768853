import type { Color, Numbers, Rectangle } from '@tercet/math';
import { scaleOf } from '../../plane/affine.ts';
import { Extent } from '../../plane/extent.ts';
import { WireDrawing, type WireStyle } from '../../strokes/wire-drawing.ts';
import { premultipliedColor } from '../filter/filter-pass.ts';
import { TRIANGLES, type Triangles } from '../mesh/triangles.ts';
import { Node2D } from '../node/node-2d.ts';
import type { Painter } from '../node/painter.ts';
import { encloses, type Fill, flatten, triangulate } from './fill.ts';
import { type Contour, Path } from './path.ts';
import { STROKES } from './strokes-2d.ts';

export interface ShapeStyle {
  readonly fill?: Color;
  /** Drawn over the fill. Its width is in the units of the node, unless it says `units: 'pixels'`. */
  readonly stroke?: Omit<WireStyle, 'endColor'>;
}

/** Neighbouring fills share their triangles, and neighbouring strokes a drawing. */
type Part = WireDrawing | { readonly fills: Fill[]; triangles?: Triangles };

interface Shape {
  readonly contours: readonly Contour[];
  readonly filled: boolean;
  /** Half the width of its stroke, in units. */
  readonly radius: number;
}

/** Pixels by which a filled curve may stray. */
const TOLERANCE = 0.05;
/** The same in units, for bounds and hits. */
const QUERY_TOLERANCE = 0.01;
/** Pixels over which a stroke fades. */
const FRINGE = 1;

/**
 * Filled and stroked shapes, drawn in the order in which they were added. Curves stay smooth at any zoom.
 *
 * @example
 * const sign = new Graphics().rect(0, 0, 120, 40, { radius: 8, fill: 'teal', stroke: { color: 'white', width: 2 } });
 */
export class Graphics extends Node2D {
  #parts: Part[] = [];
  #shapes: Shape[] = [];
  readonly #extent = new Extent();
  #bounds: Rectangle | undefined;
  #strokeBounds: (Rectangle & { readonly reach: number }) | undefined;
  /** Half the width of the widest stroke that is measured in units, and in CSS pixels. */
  #radius = 0;
  #pixelRadius = 0;
  #curved = false;
  #tolerance = 0;

  /** Later changes to the path do not count. Contours that are filled must not cross themselves or each other. */
  path(path: Path, { fill, stroke }: ShapeStyle): this {
    const contours = path.contours.map(({ numbers, closed }) => ({ numbers: [...numbers], closed }));
    const color = fill === undefined ? undefined : premultipliedColor(fill);
    if (color) this.#addFill({ contours, color });
    if (stroke) this.#addStroke(contours, { ...stroke, units: stroke.units ?? 'world' });
    const half = stroke ? (stroke.width ?? 1) / 2 : 0;
    const radius = stroke?.units === 'pixels' ? 0 : half;
    this.#pixelRadius = Math.max(this.#pixelRadius, half - radius);
    this.#radius = Math.max(this.#radius, radius);
    this.#bounds = this.#strokeBounds = undefined;
    this.#shapes.push({ contours, filled: color !== undefined, radius });
    for (const contour of contours) {
      const points = flatten(contour, QUERY_TOLERANCE);
      for (let i = 0; i < points.length; i += 2) {
        this.#extent
          .addPoint(points[i] - radius, points[i + 1] - radius)
          .addPoint(points[i] + radius, points[i + 1] + radius);
      }
    }
    this.invalidate();
    return this;
  }

  polygon(points: readonly Numbers[], style: ShapeStyle & { readonly holes?: readonly (readonly Numbers[])[] }): this {
    const path = new Path();
    for (const ring of [points, ...(style.holes ?? [])]) through(path, ring).closePath();
    return this.path(path, style);
  }

  /** An open line through points. */
  polyline(points: readonly Numbers[], stroke: NonNullable<ShapeStyle['stroke']> = {}): this {
    return this.path(through(new Path(), points), { stroke });
  }

  /** `radius` rounds its corners. */
  rect(x: number, y: number, width: number, height: number, style: ShapeStyle & { readonly radius?: number }): this {
    const radius = Math.max(0, Math.min(style.radius ?? 0, Math.abs(width) / 2, Math.abs(height) / 2));
    const [left, right] = [Math.min(x, x + width) + radius, Math.max(x, x + width) - radius];
    const [top, bottom] = [Math.min(y, y + height) + radius, Math.max(y, y + height) - radius];
    const path = new Path();
    for (let corner = 0; corner < 4; corner++) {
      const from = (corner / 2 + 1) * Math.PI;
      path.arc(corner % 3 ? right : left, corner < 2 ? top : bottom, radius, from, from + Math.PI / 2);
    }
    return this.path(path.closePath(), style);
  }

  /** With two radii, it is an ellipse. */
  circle(x: number, y: number, radius: number | readonly [x: number, y: number], style: ShapeStyle): this {
    return this.path(new Path().arc(x, y, radius, 0, 2 * Math.PI).closePath(), style);
  }

  clear(): this {
    this.#dropTriangles();
    this.#parts = [];
    this.#shapes = [];
    this.#extent.set();
    this.#bounds = this.#strokeBounds = undefined;
    this.#radius = this.#pixelRadius = 0;
    this.#curved = false;
    this.invalidate();
    return this;
  }

  override paint(painter: Painter): void {
    const bounds = this.contentBounds();
    const scale = scaleOf(painter.placement);
    if (!bounds || !(scale > 0 && scale < Infinity)) return;
    // By powers of two, so that a zoom seldom divides the curves again.
    const tolerance = this.#curved ? TOLERANCE / 2 ** Math.ceil(Math.log2(scale) - 1e-6) : TOLERANCE;
    if (tolerance !== this.#tolerance) {
      this.#dropTriangles();
      this.#tolerance = tolerance;
    }
    const { a, b, c, d } = painter.placement;
    const leastScale = (scale * scale) / Math.sqrt(a * a + b * b + c * c + d * d);
    for (const part of this.#parts) {
      if (part instanceof WireDrawing) {
        // A stroke is equally wide in all directions on the screen, however its node is stretched.
        const pixels = Math.max(this.#radius * scale, this.#pixelRadius * painter.context.pixelRatio) + FRINGE;
        painter.command(STROKES, part, this.#aroundStrokes(pixels / leastScale));
      } else {
        part.triangles ??= triangulate(part.fills, tolerance);
        if (part.triangles.corners > 0) painter.command(TRIANGLES, part.triangles, bounds);
      }
    }
  }

  override contentBounds(): Rectangle | undefined {
    if (this.#extent.left <= this.#extent.right) this.#bounds ??= this.#extent.rectangle;
    return this.#bounds;
  }

  override containsPoint(x: number, y: number): boolean {
    if (!super.containsPoint(x, y)) return false;
    return this.#shapes.some(({ contours, filled, radius }) => {
      const lines = contours.map((contour) => flatten(contour, QUERY_TOLERANCE));
      const inside = filled && lines.filter((line) => encloses(line, x, y)).length % 2 === 1;
      return inside || lines.some((line) => distanceTo(line, x, y) < radius);
    });
  }

  override dispose(): void {
    this.#dropTriangles();
    super.dispose();
  }

  /** Around all that lies within `least` of a stroke's middle. It is made again only when that doubles or halves. */
  #aroundStrokes(least: number): Rectangle {
    const reach = 2 ** Math.ceil(Math.log2(least));
    if (this.#strokeBounds?.reach !== reach) {
      const { x, y, width, height } = this.#extent.rectangle;
      this.#strokeBounds = { x: x - reach, y: y - reach, width: width + 2 * reach, height: height + 2 * reach, reach };
    }
    return this.#strokeBounds;
  }

  #addFill(fill: Fill): void {
    const last = this.#parts.at(-1);
    if (!last || last instanceof WireDrawing) this.#parts.push({ fills: [fill] });
    else last.fills.push(fill);
    this.#curved ||= fill.contours.some(({ numbers }) =>
      numbers.some((value, i) => i % 4 === 2 && !Number.isNaN(value)),
    );
    this.#tolerance = 0;
  }

  #addStroke(contours: readonly Contour[], style: WireStyle): void {
    const last = this.#parts.at(-1);
    const drawing = last instanceof WireDrawing ? last : new WireDrawing();
    for (const { numbers } of contours) {
      for (let at = 0; at + 2 < numbers.length; at += 4) {
        const [from, control, to] = [0, 2, 4].map((i) => numbers.slice(at + i, at + i + 2));
        if (Number.isNaN(control[0])) drawing.line(from, to, style);
        else drawing.curve(from, control, to, style);
      }
    }
    if (drawing !== last && drawing.count > 0) this.#parts.push(drawing);
  }

  #dropTriangles(): void {
    for (const part of this.#parts) {
      if (part instanceof WireDrawing) continue;
      part.triangles?.release();
      part.triangles = undefined;
    }
  }
}

function through(path: Path, points: readonly Numbers[]): Path {
  for (const [i, point] of points.entries()) path[i ? 'lineTo' : 'moveTo'](point[0], point[1]);
  return path;
}

function distanceTo(line: readonly number[], x: number, y: number): number {
  let least = Infinity;
  for (let i = 0; i + 2 < line.length; i += 2) {
    const [alongX, alongY, fromX, fromY] = [
      line[i + 2] - line[i],
      line[i + 3] - line[i + 1],
      x - line[i],
      y - line[i + 1],
    ];
    const share = Math.min(1, Math.max(0, (fromX * alongX + fromY * alongY) / (alongX ** 2 + alongY ** 2) || 0));
    least = Math.min(least, Math.hypot(fromX - share * alongX, fromY - share * alongY));
  }
  return least;
}
