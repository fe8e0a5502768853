import type { Color } from '@tercet/math';
import type { RenderTexture } from '@tercet/renderer';
import { BLUR_REACH, drawBlur } from './blur-filter.ts';
import type { Filter2D, FilterJob } from './filter.ts';
import { checkedLength } from './filter-pass.ts';
import { drawOver } from './underlay.ts';

export type DropShadowFilterOptions = Partial<Pick<DropShadowFilter, 'x' | 'y' | 'sigma' | 'color' | 'shadowOnly'>>;

/**
 * A blurred copy of the subtree's alpha behind it. With no offset and a bright colour, it is a glow.
 *
 * @example
 * card.filters = [new DropShadowFilter({ x: 0, y: 6, sigma: 4 })];
 */
export class DropShadowFilter implements Filter2D {
  /** Right and down on the screen, however the node is turned. Default 4. */
  x: number;
  y: number;
  /** The standard deviation of the blur. Default 2. */
  sigma: number;
  /** Default black at half alpha. */
  color: Color;
  shadowOnly: boolean;

  constructor({ x = 4, y = 4, sigma = 2, color = [0, 0, 0, 0.5], shadowOnly = false }: DropShadowFilterOptions = {}) {
    this.x = x;
    this.y = y;
    this.sigma = checkedLength('sigma', sigma);
    this.color = color;
    this.shadowOnly = shadowOnly;
  }

  get padding(): number {
    const offset = checkedLength('The offset of a shadow', Math.max(Math.abs(this.x), Math.abs(this.y)));
    return offset + BLUR_REACH * checkedLength('sigma', this.sigma);
  }

  apply(job: FilterJob, source: RenderTexture): void {
    const { scale } = job;
    const shadow = this.sigma > 0 ? job.temporary(() => drawBlur(job, source, this.sigma * scale)) : source;
    const shift = [this.x * scale, this.y * scale];
    drawOver(job, source, shadow, { color: this.color, shift, alone: this.shadowOnly });
  }
}
