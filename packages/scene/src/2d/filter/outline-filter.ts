import type { Color } from '@tercet/math';
import type { RenderTexture } from '@tercet/renderer';
import type { Filter2D, FilterJob } from './filter.ts';
import { checkedLength, filterPass } from './filter-pass.ts';
import { drawOver } from './underlay.ts';

export type OutlineFilterOptions = Partial<Pick<OutlineFilter, 'width' | 'color'>>;

/** Opposite pairs of taps around a ring. */
const SPOKES = 8;

const spread = /* @__PURE__ */ filterPass(/* wgsl */ `
@group(0) @binding(2) var<uniform> spokes: array<vec4f, ${SPOKES}>;

fn filtered(point: vec2f) -> vec4f {
  var alpha = textureLoad(source, vec2i(point), 0).a;
  for (var i = 0; i < ${SPOKES}; i++) {
    alpha = max(alpha, max(sourceAt(point - spokes[i].xy).a, sourceAt(point + spokes[i].xy).a));
  }
  return vec4f(alpha);
}`);

/**
 * Grows alpha by a disc. Growing a disc by a ring no larger than itself gives a disc again, so each pass can double the
 * radius.
 */
function grown(job: FilterJob, source: RenderTexture, radius: number): RenderTexture {
  if (radius <= 0) return source;
  const inner = radius > 1 ? Math.ceil(radius / 2) : 0;
  const spokes = Array.from({ length: SPOKES }, (_, i) => {
    const angle = (i * Math.PI) / SPOKES;
    return [(radius - inner) * Math.cos(angle), (radius - inner) * Math.sin(angle), 0, 0];
  });
  return job.temporary(() => spread(job, { source: grown(job, source, inner) }, { spokes }));
}

/**
 * A line around the subtree's alpha, behind it.
 *
 * @example
 * selected.filters = [new OutlineFilter({ width: 2, color: 'gold' })];
 */
export class OutlineFilter implements Filter2D {
  /** Default 2. */
  width: number;
  /** Default black. */
  color: Color;

  constructor({ width = 2, color = 0 }: OutlineFilterOptions = {}) {
    this.width = checkedLength('width', width);
    this.color = color;
  }

  /** Each pass softens the edge a little further. */
  get padding(): number {
    return 1.5 * checkedLength('width', this.width);
  }

  apply(job: FilterJob, source: RenderTexture): void {
    const radius = Math.min(this.width * job.scale, job.context.maxTextureSize);
    drawOver(job, source, grown(job, source, radius), { color: this.color });
  }
}
