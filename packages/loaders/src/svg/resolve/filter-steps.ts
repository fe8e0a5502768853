import type { Rgba } from '@tercet/math';
import { LUMINANCE, QUARTER_TURN } from '@tercet/scene/internal';
import { direction } from '@tercet/vector/internal';
import type { FilterStep, OPERATORS } from '../tree/filter.ts';

const ZEROS = [0, 0, 0, 0, 0];
export const ALPHA_ONLY = [...ZEROS, ...ZEROS, ...ZEROS, 0, 0, 0, 1, 0];
export const LUMINANCE_TO_ALPHA = [...ZEROS, ...ZEROS, ...ZEROS, 0.2125, 0.7154, 0.0721, 0, 0];

/** The colour matrix that scales saturation and turns hue by an angle in radians. */
export function hueMatrix(saturation: number, angle: number): number[] {
  const [cosine, sine] = direction(angle).map((value) => value * saturation);
  const rows = LUMINANCE.map((_, row) =>
    LUMINANCE.map((gray, i) => gray + cosine * (Number(i === row) - gray) + sine * QUARTER_TURN[row][i]),
  );
  return [...rows.flatMap((row) => [...row, 0, 0]), 0, 0, 0, 1, 0];
}

/** Builds the steps of one filter. Each method gives the number of its result. */
export class FilterSteps {
  readonly list: FilterStep[] = [];
  /** Whether the steps that are added next work in linear light. */
  linear = false;

  flood(color: Rgba): number {
    return this.list.push({ type: 'flood', color });
  }

  offset(input: number, x: number, y: number): number {
    return this.list.push({ type: 'offset', input, x, y });
  }

  blur(input: number, sigma: number): number {
    return sigma > 0 ? this.list.push({ type: 'blur', input, sigma, linear: this.linear }) : this.offset(input, 0, 0);
  }

  matrix(input: number, matrix: readonly number[]): number {
    return this.list.push({ type: 'matrix', input, matrix, linear: this.linear });
  }

  composite(input: number, backdrop: number, operator: (typeof OPERATORS)[number], factors = [0, 0, 0, 0]): number {
    return this.list.push({ type: 'composite', input, backdrop, operator, factors, linear: this.linear });
  }

  dropShadow(input: number, x: number, y: number, sigma: number, color: Rgba): number {
    const shadow = this.composite(this.flood(color), this.offset(this.blur(input, sigma), x, y), 'in');
    return this.composite(input, shadow, 'over');
  }
}
