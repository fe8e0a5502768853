import { fail } from '@tercet/commands/internal';
import { createImage } from '@tercet/image';
import { type Color, parseColor } from '@tercet/math';
import type { RenderTexture } from '@tercet/renderer';
import { Texture } from '@tercet/renderer';
import type { Filter2D, FilterJob } from './filter.ts';
import { filterPass } from './filter-pass.ts';

export interface PaletteFilterOptions {
  /** The colours of the palette, from 1 to 256 of them. */
  readonly colors: readonly Color[];
  /** One for each of `colors`, to draw in its place. */
  readonly replacements?: readonly Color[];
}

const MOST_COLORS = 256;

const quantize = /* @__PURE__ */ filterPass(/* wgsl */ `
@group(0) @binding(2) var<uniform> count: i32;
// The top row holds the colours to look for, and the bottom row those to draw in their place.
@group(0) @binding(3) var palette: texture_2d<f32>;

fn filtered(point: vec2f) -> vec4f {
  let old = straight(textureLoad(source, vec2i(point), 0));
  // Distances are compared in whole 8-bit steps, so that every backend settles a tie in the same way.
  let wanted = floor(old.rgb * 255.0 + 0.501);
  var nearest = 0;
  var least = 1e9;
  for (var i = 0; i < count; i++) {
    let away = round(textureLoad(palette, vec2i(i, 0), 0).rgb * 255.0) - wanted;
    let squared = dot(away, away);
    nearest = select(nearest, i, squared < least);
    least = min(least, squared);
  }
  let color = textureLoad(palette, vec2i(nearest, 1), 0);
  return vec4f(color.rgb, 1.0) * color.a * old.a;
}`);

/**
 * Gives each pixel the nearest colour of a palette, or the one that stands for it.
 *
 * @example
 * scene.filters = [new PaletteFilter({ colors: ['#0f380f', '#306230', '#8bac0f', '#9bbc0f'] })];
 */
export class PaletteFilter implements Filter2D {
  readonly padding = 0;
  readonly #palette: Texture;

  constructor({ colors, replacements = colors }: PaletteFilterOptions) {
    if (!(colors?.length > 0 && colors.length <= MOST_COLORS && replacements.length === colors.length)) {
      fail('invalid-argument', `A palette has 1 to ${MOST_COLORS} colours, and no replacements or one for each.`);
    }
    const image = createImage(colors.length, 2);
    const channels = [...colors, ...replacements].flatMap((color) => parseColor(color));
    image.data.set(Uint8ClampedArray.from(channels, (channel) => 255 * channel));
    this.#palette = new Texture(image, { filter: 'nearest' });
  }

  apply(job: FilterJob, source: RenderTexture): void {
    quantize(job, { source, palette: this.#palette }, { count: this.#palette.width });
  }
}
