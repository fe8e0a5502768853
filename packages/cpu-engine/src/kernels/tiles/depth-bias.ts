import { type Expr, f32x4, floats, v128 } from '@tercet/wasm/internal';
import { SUBPIXELS } from '../../layout/records.ts';
import type { DepthBias } from './sample-test.ts';

const EXPONENT_BITS = 0x7f800000;

export interface BiasState {
  /** In the least steps that the format can take at the triangle's greatest depth. */
  readonly constant: number;
  readonly slopeScale: number;
  /** The greatest bias if positive, the least if negative, and no limit if 0. */
  readonly limit: number;
  readonly isShort: boolean;
}

const greatestMagnitude = (values: readonly Expr[]): Expr => values.map(f32x4.abs).reduce((a, b) => f32x4.max(a, b));

export function depthBias(state: BiasState): DepthBias & BiasState {
  const { constant, slopeScale, limit, isShort } = state;
  const apply: DepthBias['apply'] = ([atOrigin, ...gradient], vertices) => {
    const farthest = greatestMagnitude(vertices.map(([, , depth]) => depth));
    const step = isShort ? floats(1 / 65535) : f32x4.mul(v128.and(farthest, EXPONENT_BITS), 2 ** -23);
    const bias = f32x4.add(f32x4.mul(step, constant), f32x4.mul(greatestMagnitude(gradient), SUBPIXELS * slopeScale));
    const limited = limit === 0 ? bias : (limit > 0 ? f32x4.min : f32x4.max)(bias, limit);
    return [f32x4.add(atOrigin, limited), ...gradient];
  };
  return { ...state, apply };
}
