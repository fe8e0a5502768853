import type { Rectangle } from '@tercet/math';
import { type Filter2D, type FilterJob, Node2D, type Painter, type RenderTexture } from '@tercet/scene';
import { BLUR_REACH, drawBlur, filterPass, premultipliedColor } from '@tercet/scene/internal';
import type { Affine } from '@tercet/vector';
import { compose, IDENTITY } from '@tercet/vector/internal';
import { type FilterStep, OPERATORS } from '../tree/filter.ts';
import { COMPOSITE_WGSL, LUMINANCE_WGSL, MATRIX_WGSL, OFFSET_WGSL } from './filter-graph.wgsl.ts';

const offset = filterPass(OFFSET_WGSL);
const recolor = filterPass(MATRIX_WGSL);
const composite = filterPass(COMPOSITE_WGSL);
const luminance = filterPass(LUMINANCE_WGSL);

/** Pixels. A filter reads this far or across the whole view, but no further, so its cost follows the size of the view. */
const LEAST_PADDING_LIMIT = 256;
const NOTHING = { draw() {} };
const CHANNELS = [0, 1, 2, 3];
const SAME_COLORS = { rows: CHANNELS.map((row) => CHANNELS.map((i) => Number(i === row))), offset: [0, 0, 0, 0] };

/** Turns brightness into alpha, for a mask. */
export const LUMINANCE_FILTER: Filter2D = { padding: 0, apply: (job, source) => luminance(job, { source }, {}) };

const meanScale = ({ a, b, c, d }: Affine) => Math.sqrt(Math.abs(a * d - b * c));

function reachOf(step: FilterStep): number {
  if (step.type === 'offset') return Math.abs(step.x) + Math.abs(step.y);
  return step.type === 'blur' ? BLUR_REACH * step.sigma : 0;
}

/** Draws nothing, but makes the picture of its group as large as a filter's region, all of which a flood fills. */
class Region extends Node2D {
  readonly #bounds: Rectangle | undefined;

  constructor(bounds: Rectangle | undefined) {
    super();
    this.#bounds = bounds;
  }

  override paint(painter: Painter): void {
    if (this.#bounds) painter.command(NOTHING, undefined, this.#bounds);
  }
}

/** Passes its `content` through the steps of an SVG filter. It is both node and filter, since offsets turn with it. */
export class FilterGraph extends Node2D implements Filter2D {
  readonly content: Node2D;
  padding = 0;
  readonly #steps: readonly FilterStep[];
  readonly #reach: number;
  /** From the space of the steps to that of the node, and to pixels as it was last painted. */
  readonly #toNode: Affine;
  #toPixels: Affine = IDENTITY;

  /** `region` is in the space of the node. */
  constructor(steps: readonly FilterStep[], toNode: Affine, region: Rectangle | undefined) {
    super();
    this.#steps = steps;
    this.#toNode = toNode;
    const reach = steps.reduce((sum, step) => sum + reachOf(step), 0) * meanScale(toNode);
    this.#reach = region ? Math.min(reach, Math.max(region.width, region.height)) : reach;
    this.content = new Region(region);
    this.content.filters = [this];
    this.add(this.content);
  }

  override paint({ placement, context: { viewport } }: Painter): void {
    this.#toPixels = compose(placement, this.#toNode);
    const farthest = Math.max(LEAST_PADDING_LIMIT, viewport.width, viewport.height);
    this.padding = Math.min(this.#reach, farthest / meanScale(placement));
  }

  apply(job: FilterJob, source: RenderTexture): void {
    const pictures = [source];
    for (const step of this.#steps.slice(0, -1)) pictures.push(job.temporary(() => this.#draw(job, step, pictures)));
    this.#draw(job, this.#steps[this.#steps.length - 1], pictures);
  }

  #draw(job: FilterJob, step: FilterStep, pictures: readonly RenderTexture[]): void {
    const size = [job.context.viewport.width, job.context.viewport.height];
    if (step.type === 'flood') {
      offset(job, { source: pictures[0] }, { added: premultipliedColor(step.color), shift: [0, 0], size, kept: 0 });
      return;
    }
    const source = pictures[step.input];
    if (step.type === 'offset') {
      const { a, b, c, d } = this.#toPixels;
      const shift = [a * step.x + c * step.y, b * step.x + d * step.y];
      offset(job, { source }, { added: [0, 0, 0, 0], shift, size, kept: 1 });
    } else if (step.type === 'matrix') {
      const rows = CHANNELS.map((row) => step.matrix.slice(5 * row, 5 * row + 4));
      const constants = CHANNELS.map((row) => step.matrix[5 * row + 4]);
      recolor(job, { source }, { rows, offset: constants, decodes: Number(step.linear), encodes: Number(step.linear) });
    } else if (step.type === 'composite') {
      const uniforms = {
        factors: step.factors,
        operation: OPERATORS.indexOf(step.operator),
        isLinear: Number(step.linear),
      };
      composite(job, { source, backdrop: pictures[step.backdrop] }, uniforms);
    } else {
      this.#blur(job, source, step.sigma * meanScale(this.#toPixels), step.linear);
    }
  }

  #blur(job: FilterJob, source: RenderTexture, sigma: number, linear: boolean): void {
    if (!linear) {
      drawBlur(job, source, sigma);
      return;
    }
    const light = job.temporary(() => recolor(job, { source }, { ...SAME_COLORS, decodes: 1, encodes: 0 }));
    const blurred = job.temporary(() => drawBlur(job, light, sigma));
    recolor(job, { source: blurred }, { ...SAME_COLORS, decodes: 0, encodes: 1 });
  }
}
