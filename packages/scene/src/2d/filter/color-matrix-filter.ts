import { fail } from '@tercet/commands/internal';
import type { RenderTexture } from '@tercet/renderer';
import type { Filter2D, FilterJob } from './filter.ts';
import { filterPass } from './filter-pass.ts';

export type ColorMatrixFilterOptions = Partial<
  Pick<ColorMatrixFilter, 'matrix' | 'brightness' | 'contrast' | 'saturation' | 'hue'>
>;

const recolor = /* @__PURE__ */ filterPass(/* wgsl */ `
struct Recoloring { rows: array<vec4f, 4>, offset: vec4f }
@group(0) @binding(2) var<uniform> by: Recoloring;

fn filtered(point: vec2f) -> vec4f {
  let old = straight(textureLoad(source, vec2i(point), 0));
  let mixed = vec4f(dot(by.rows[0], old), dot(by.rows[1], old), dot(by.rows[2], old), dot(by.rows[3], old));
  let color = saturate(mixed + by.offset);
  return vec4f(color.rgb * color.a, color.a);
}`);

/** These two are from the W3C's Filter Effects: the weights of luminance, and what a quarter turn of hue adds. */
export const LUMINANCE = [0.213, 0.715, 0.072];
export const QUARTER_TURN = [
  [-0.213, -0.715, 0.928],
  [0.143, 0.14, -0.283],
  [-0.787, 0.715, 0.072],
];

/**
 * Changes colours as CSS filters do: by the matrix, then brightness, contrast, saturation and hue.
 *
 * @example
 * ghost.filters = [new ColorMatrixFilter({ saturation: 0, brightness: 1.4 })];
 */
export class ColorMatrixFilter implements Filter2D {
  readonly padding = 0;
  /** 20 numbers, as SVG's `feColorMatrix` takes: for each channel, the weights of the four and a constant. */
  matrix: readonly number[] | undefined;
  /** For each of these three factors, 1 changes nothing. */
  brightness: number;
  contrast: number;
  saturation: number;
  /** Radians around the colour wheel. */
  hue: number;

  constructor({ matrix, brightness = 1, contrast = 1, saturation = 1, hue = 0 }: ColorMatrixFilterOptions = {}) {
    this.matrix = matrix;
    this.brightness = brightness;
    this.contrast = contrast;
    this.saturation = saturation;
    this.hue = hue;
  }

  apply(job: FilterJob, source: RenderTexture): void {
    const { matrix, brightness, contrast, saturation, hue } = this;
    if (matrix && matrix.length !== 20)
      fail('invalid-argument', `A colour matrix is 20 numbers, not ${matrix.length}.`);
    const given = (row: number, column: number) => matrix?.[5 * row + column] ?? Number(row === column);
    const toned = (row: number, column: number) =>
      given(row, column) * brightness * contrast + (column === 4 ? (1 - contrast) / 2 : 0);
    const [cosine, sine] = [saturation * Math.cos(hue), saturation * Math.sin(hue)];
    const whole = (row: number, column: number) =>
      row === 3
        ? given(row, column)
        : LUMINANCE.reduce((sum, gray, i) => {
            const weight = gray + cosine * (Number(i === row) - gray) + sine * QUARTER_TURN[row][i];
            return sum + weight * toned(i, column);
          }, 0);
    const channels = [0, 1, 2, 3];
    const rows = channels.map((row) => channels.map((column) => whole(row, column)));
    recolor(job, { source }, { rows, offset: channels.map((row) => whole(row, 4)) });
  }
}
