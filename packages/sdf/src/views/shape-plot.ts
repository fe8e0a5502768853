import type { VertexLayout } from '@tercet/commands';
import { checkChoice } from '@tercet/commands/internal';
import { type Box, box, type Color, type Numbers, parseColor, type Vec2 } from '@tercet/math';
import type { Drawable, DrawContext } from '@tercet/scene';
import { positive, refuse, vector, whole } from '../field/check.ts';
import { evaluatorOf } from '../field/compile.ts';
import { fieldOf, type Shape2D } from '../shapes/shape.ts';
import { partColor } from './part-color.ts';
import { BARS, PLOT, PLOT_MODES } from './plot.wgsl.ts';
import { FieldPass, programOf } from './programs.ts';

const SETTINGS = ['mode', 'area', 'range', 'scanCells', 'contourSpacing', 'showBounds'] as const;

export type ShapePlotOptions = Partial<Pick<ShapePlot, (typeof SETTINGS)[number]>>;

/** The margin around a shape's bounds, as a fraction of their longer side. */
const MARGIN = 0.1;
const MAX_SCAN_CELLS = 4096;
const LINES_IN_RANGE = 12;

const BAR_LAYOUT: VertexLayout = {
  stride: 32,
  step: 'instance',
  attributes: [
    { location: 0, format: 'float32x4', offset: 0 },
    { location: 1, format: 'float32x4', offset: 16 },
  ],
};

function surroundings({ bounds }: Shape2D): Box {
  const margin = MARGIN * Math.max(...box.size(bounds));
  if (!(margin > 0)) return { min: [-1, -1, 0], max: [1, 1, 0] };
  const { min, max } = bounds;
  return { min: [min[0] - margin, min[1] - margin, 0], max: [max[0] + margin, max[1] + margin, 0] };
}

function scan(shape: Shape2D, cells: number): Vec2 {
  const { min, max } = surroundings(shape);
  const distance = evaluatorOf(shape.field);
  const at = (axis: number, i: number) => min[axis] + ((max[axis] - min[axis]) * (i + 0.5)) / cells;
  const range: Vec2 = [Infinity, -Infinity];
  for (let i = 0; i < cells * cells; i++) {
    const value = distance(at(0, i % cells), at(1, Math.floor(i / cells)), 0);
    if (value < range[0]) range[0] = value;
    if (value > range[1]) range[1] = value;
  }
  return range;
}

/** The next of 1, 2, 5, 10, 20 and so on. */
function roundNumber(least: number): number {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((step) => step * power >= least) ?? 10);
}

/**
 * Fills the picture with the field of a 2D shape, with Y up. It takes no camera. Its options are also properties.
 *
 * @example
 * renderer.render(new ShapePlot(circle(1).subtract(rectangle([3, 0.4])), { mode: 'contours' }));
 */
export class ShapePlot implements Drawable<unknown> {
  /** Setting a shape that is built the same way from other numbers compiles no new shader. */
  shape: Shape2D;
  /** Grey by distance, dark inside and bright outside; black and white; or grey with contour lines. */
  mode: 'distance' | 'solid' | 'contours' = 'distance';
  /** The part of the plane that is fitted into the picture. By default, the shape's bounds with a margin. */
  area: { readonly min: Numbers; readonly max: Numbers } | undefined;
  /** The distances that are black and white. By default, the least and greatest that a scan around the shape finds. */
  range: readonly [number, number] | undefined;
  /** The cells along each side of that scan. */
  scanCells = 128;
  /** By default, a round number that suits the range. */
  contourSpacing: number | undefined;
  /** Draws the box around each of the shape's parts, with a colour for each index. */
  showBounds = false;
  /** Chooses the colour of a part's box. `undefined` leaves the usual one. */
  boundsColor: ((index: number) => Color | undefined) | undefined;
  readonly #pass = new FieldPass(PLOT, {});
  #scanned: { shape: Shape2D; cells: number; range: Vec2 } | undefined;

  constructor(shape: Shape2D, options: ShapePlotOptions = {}) {
    fieldOf(shape, 2);
    this.shape = shape;
    for (const name of SETTINGS) if (options[name] !== undefined) Object.assign(this, { [name]: options[name] });
  }

  /** `area`, or its default. */
  get shownArea(): Box {
    if (!this.area) return surroundings(this.shape);
    const [min, max] = [this.area.min, this.area.max].map((corner) =>
      vector('The area', [corner?.[0], corner?.[1]], 2),
    );
    return max[0] > min[0] && max[1] > min[1]
      ? { min, max }
      : refuse('area.min', min.slice(0, 2), 'less than area.max');
  }

  /** `range`, or what the scan finds. */
  get shownRange(): Vec2 {
    const { shape, range, scanCells: cells } = this;
    if (range) {
      const [low, high] = vector('The range', range, 2);
      return low < high ? [low, high] : refuse('The range', range, 'the lower number first');
    }
    if (this.#scanned?.shape !== shape || this.#scanned.cells !== cells) {
      this.#scanned = { shape, cells, range: scan(shape, whole('scanCells', cells, 2, MAX_SCAN_CELLS)) };
    }
    return [...this.#scanned.range];
  }

  draw(context: DrawContext): void {
    const field = fieldOf(this.shape, 2);
    checkChoice('mode', this.mode, PLOT_MODES);
    const { x, y, width, height } = context.viewport;
    const area = this.shownArea;
    const [size, center] = [box.size(area), box.center(area)];
    const pixel = Math.max(size[0] / width, size[1] / height);
    const corner: Vec2 = [center[0] - (x + width / 2) * pixel, center[1] + (y + height / 2) * pixel];
    const [least, most] = this.mode === 'solid' ? [-1, 1] : this.shownRange;
    const range = [Math.min(least, -pixel), Math.max(most, pixel)];
    const spacing = positive(
      'contourSpacing',
      this.contourSpacing ?? roundNumber((range[1] - range[0]) / LINES_IN_RANGE),
    );
    context.stats.commands++;
    this.#pass.draw(context, field, 3, [...corner, pixel, PLOT_MODES.indexOf(this.mode), ...range, spacing, 0]);
    if (this.showBounds) this.#drawBounds(context, corner, pixel);
  }

  #drawBounds(context: DrawContext, corner: Vec2, pixel: number): void {
    const { width, height } = context.target;
    const line = Math.max(1, Math.round(context.pixelRatio));
    const snap = (pixels: number, side: number) => Math.max(-2 * line, Math.min(side + 2 * line, Math.round(pixels)));
    const bars = this.shape.partBounds().flatMap((bounds, index) => {
      if (box.isEmpty(bounds)) return [];
      const [left, right] = [bounds.min, bounds.max].map(([x]) => snap((x - corner[0]) / pixel, width));
      const [top, bottom] = [bounds.max, bounds.min].map(([, y]) => snap((corner[1] - y) / pixel, height));
      return [
        [left - line, top - line, right + line, top],
        [left - line, bottom, right + line, bottom + line],
        [left - line, top, left, bottom],
        [right, top, right + line, bottom],
      ].flatMap((bar) => [
        ...bar.map((edge, i) => (i & 1 ? 1 - (2 * edge) / height : (2 * edge) / width - 1)),
        ...parseColor(this.boundsColor?.(index) ?? partColor(index)),
      ]);
    });
    if (bars.length === 0) return;
    const slice = context.stream(4 * bars.length);
    slice.floats.set(bars, slice.offset / 4);
    const program = programOf(context, BARS, { vertexLayouts: [BAR_LAYOUT] });
    context.stats.commands++;
    context.draw({ program, vertices: [slice], count: 6, instances: bars.length / 8 });
  }
}
