import type { Rectangle, Vec2 } from '@tercet/math';
import { type Affine, transformPoint } from '../../plane/affine.ts';
import { Extent } from '../../plane/extent.ts';
import type { Size } from '../../plane/size.ts';
import { invert, Placement } from '../paint/placement.ts';

export type Camera2DOptions = Partial<Pick<Camera2D, 'x' | 'y' | 'zoom' | 'rotation' | 'viewport' | 'snap'>>;

/**
 * Looks at a point of a 2D scene. The screen is measured in CSS pixels, and a renderer will do as its `size`.
 *
 * @example
 * const minimap = new Camera2D({ x: 500, y: 500, zoom: 0.1, viewport: { x: 10, y: 10, width: 100, height: 100 } });
 * renderer.render([{ scene, camera }, { scene, camera: minimap }]);
 */
export class Camera2D {
  /** The point of the world at the middle of the viewport. */
  x = 0;
  y = 0;
  /** The number of pixels in one unit of the world. */
  zoom = 1;
  /** Radians, clockwise. The world seems to turn the other way. */
  rotation = 0;
  /** The part of the screen that it fills. By default, all of it. */
  viewport: Rectangle | undefined;

  /** Shifts the view so that the world's origin lies on a whole pixel. Pixel art then does not shimmer as it scrolls. */
  snap = false;

  constructor({ x = 0, y = 0, zoom = 1, rotation = 0, viewport, snap = false }: Camera2DOptions = {}) {
    Object.assign(this, { x, y, zoom, rotation, viewport, snap });
  }

  /** Moves and zooms so that a rectangle of the world just fits. */
  frame(bounds: Rectangle, size: Size): this {
    const { width, height } = this.viewport ?? size;
    this.x = bounds.x + bounds.width / 2;
    this.y = bounds.y + bounds.height / 2;
    this.zoom = 1;
    const turned = new Extent().add(bounds, this.toScreen(size)).rectangle;
    const zoom = Math.min(width / turned.width, height / turned.height);
    if (Number.isFinite(zoom)) this.zoom = zoom;
    return this;
  }

  worldToScreen(x: number, y: number, size: Size): Vec2 {
    return transformPoint(this.toScreen(size), x, y);
  }

  screenToWorld(x: number, y: number, size: Size): Vec2 {
    return transformPoint(invert(this.toScreen(size)), x, y);
  }

  /** The rectangle of the world around all that it sees. */
  visibleBounds(size: Size): Rectangle {
    const screen = this.viewport ?? { x: 0, y: 0, width: size.width, height: size.height };
    return new Extent().add(screen, invert(this.toScreen(size))).rectangle;
  }

  /** @internal */
  toScreen(size: Size, out: Affine = new Placement(), pixelRatio = 1): Affine {
    const { viewport, zoom, rotation } = this;
    const { width, height } = viewport ?? size;
    out.a = out.d = zoom * Math.cos(rotation);
    out.c = zoom * Math.sin(rotation);
    out.b = -out.c;
    out.x = (viewport?.x ?? 0) + width / 2 - out.a * this.x - out.c * this.y;
    out.y = (viewport?.y ?? 0) + height / 2 - out.b * this.x - out.d * this.y;
    if (this.snap) {
      out.x = Math.round(out.x * pixelRatio) / pixelRatio;
      out.y = Math.round(out.y * pixelRatio) / pixelRatio;
    }
    return out;
  }
}
