import type { RenderTexture } from '@tercet/renderer';
import type { Filter2D, FilterJob } from './filter.ts';
import { checkedLength, filterPass } from './filter-pass.ts';

/** The Gaussian is cut off at this many standard deviations. */
export const BLUR_REACH = 3;
/** The largest standard deviation for one pass, in pixels. A wider blur is made from a picture of half the size. */
const WIDEST_SIGMA = 4;
const MOST_HALVINGS = 12;
/** One bilinear tap reads two pixels. */
const MOST_TAPS = 6;

const alongLine = /* @__PURE__ */ filterPass(/* wgsl */ `
// Each tap is an offset and a weight, and is taken on both sides.
struct Kernel { middle: f32, count: i32, taps: array<vec4f, ${MOST_TAPS}> }
@group(0) @binding(2) var<uniform> kernel: Kernel;

fn filtered(point: vec2f) -> vec4f {
  var sum = textureLoad(source, vec2i(point), 0) * kernel.middle;
  for (var i = 0; i < kernel.count; i++) {
    let tap = kernel.taps[i];
    sum += (sourceAt(point - tap.xy) + sourceAt(point + tap.xy)) * tap.z;
  }
  return sum;
}`);

const resample = /* @__PURE__ */ filterPass(/* wgsl */ `
@group(0) @binding(2) var<uniform> stride: f32;

fn filtered(point: vec2f) -> vec4f {
  return sourceAt(point * stride);
}`);

function blurAlong(job: FilterJob, source: RenderTexture, sigma: number, [x, y]: readonly number[]): void {
  const reach = Math.min(2 * MOST_TAPS, Math.ceil(BLUR_REACH * sigma));
  const bell = (distance: number) => (distance > reach ? 0 : Math.exp(-0.5 * (distance / sigma) ** 2));
  let total = 1;
  for (let distance = 1; distance <= reach; distance++) total += 2 * bell(distance);
  const taps = Array.from({ length: MOST_TAPS }, (_, i) => {
    const [near, far] = [bell(2 * i + 1), bell(2 * i + 2)];
    const distance = 2 * i + 1 + (far && far / (near + far));
    return [x * distance, y * distance, (near + far) / total, 0];
  });
  alongLine(job, { source }, { middle: 1 / total, count: Math.ceil(reach / 2), taps });
}

/** Draws a Gaussian blur to the open pass. `sigma` is in pixels. */
export function drawBlur(job: FilterJob, source: RenderTexture, sigma: number): void {
  let shrink = 1;
  let small = source;
  while (sigma > WIDEST_SIGMA * shrink && shrink < 2 ** MOST_HALVINGS) {
    const larger = small;
    shrink *= 2;
    small = job.temporary(() => resample(job, { source: larger }, { stride: 2 }), shrink);
  }
  // Halving blurs by a variance of 1/12 of a small pixel squared, and enlarging again by 1/6.
  const rest = shrink === 1 ? sigma : Math.sqrt((sigma / shrink) ** 2 - 1 / 4);
  const across = job.temporary(() => blurAlong(job, small, rest, [1, 0]), shrink);
  const down = () => blurAlong(job, across, rest, [0, 1]);
  if (shrink === 1) down();
  else resample(job, { source: job.temporary(down, shrink) }, { stride: 1 / shrink });
}

/**
 * A Gaussian blur. Its cost does not grow with its width.
 *
 * @example
 * backdrop.filters = [new BlurFilter({ sigma: 6 })];
 */
export class BlurFilter implements Filter2D {
  /** The standard deviation, as in CSS's `blur()`. Default 4. */
  sigma: number;

  constructor({ sigma = 4 }: { readonly sigma?: number } = {}) {
    this.sigma = checkedLength('sigma', sigma);
  }

  get padding(): number {
    return BLUR_REACH * checkedLength('sigma', this.sigma);
  }

  apply(job: FilterJob, source: RenderTexture): void {
    drawBlur(job, source, this.sigma * job.scale);
  }
}
