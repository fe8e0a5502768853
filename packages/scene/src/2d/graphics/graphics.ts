import type { Numbers, Rectangle } from '@tercet/math';
import { Path } from '@tercet/vector';
import { Node2D } from '../node/node-2d.ts';
import type { Painter } from '../node/painter.ts';
import { contains, extentOf } from './shape/queries.ts';
import { type ShapeStyle, shapesOf } from './shape/shape.ts';
import { WireChain } from './shape/wire-chain.ts';
import { Drawing } from './strips/drawing.ts';
import { SHAPES } from './strips/shapes-command.ts';

/**
 * Filled and stroked shapes, drawn in the order in which they were added. They are sharp at any zoom.
 *
 * @example
 * const sign = new Graphics().rect(0, 0, 120, 40, { radius: 8, fill: 'teal', stroke: { color: 'white', width: 2 } });
 */
export class Graphics extends Node2D {
  #drawing = new Drawing();
  readonly #chain = new WireChain();
  #bounds: Rectangle | undefined;

  /** Later changes to the path or the style do not count. */
  path(path: Path, style: ShapeStyle): this {
    const [fill, stroke] = shapesOf(path, style);
    const { list } = this.#drawing;
    const isWire = stroke && !(style.stroke?.join || style.stroke?.stretch || style.transform || style.clip);
    if (fill || (stroke && !isWire)) this.#chain.break();
    if (fill) list.add(fill);
    if (stroke) {
      const added = isWire ? this.#chain.add(stroke) : stroke;
      if (added) list.add(added);
      else list.include(stroke);
    }
    this.#bounds = undefined;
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
      const [centerX, centerY] = [corner % 3 ? right : left, corner < 2 ? top : bottom];
      if (radius === 0) path.lineTo(centerX, centerY);
      else path.arc(centerX, centerY, radius, from, from + Math.PI / 2);
    }
    return this.path(path.closePath(), style);
  }

  /** With two radii, it is an ellipse. */
  circle(x: number, y: number, radius: number | readonly [x: number, y: number], style: ShapeStyle): this {
    return this.path(new Path().arc(x, y, radius, 0, 2 * Math.PI).closePath(), style);
  }

  clear(): this {
    this.#drawing = new Drawing();
    this.#chain.break();
    this.#bounds = undefined;
    this.invalidate();
    return this;
  }

  override paint(painter: Painter): void {
    const { list } = this.#drawing;
    if (list.measure(painter.placement, painter.context.pixelRatio))
      painter.command(SHAPES, this.#drawing, list.bounds);
  }

  override contentBounds(): Rectangle | undefined {
    if (!this.#bounds) {
      const extent = extentOf(this.#drawing.list.shapes);
      if (extent.left <= extent.right) this.#bounds = extent.rectangle;
    }
    return this.#bounds;
  }

  override containsPoint(x: number, y: number): boolean {
    return super.containsPoint(x, y) && contains(this.#drawing.list.shapes, x, y);
  }

  override dispose(): void {
    this.#drawing.kept = undefined;
    super.dispose();
  }
}

function through(path: Path, points: readonly Numbers[]): Path {
  for (let i = 0; i < points.length; i++) {
    if (i === 0) path.moveTo(points[i][0], points[i][1]);
    else path.lineTo(points[i][0], points[i][1]);
  }
  return path;
}
