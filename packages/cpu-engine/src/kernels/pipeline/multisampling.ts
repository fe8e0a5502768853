/** The inputs and outputs of a fragment shader that concern samples, and interpolation with no perspective. */

import type { StageVariable } from '@tercet/shader/internal';
import { type Expr, f32x4, floatLanes, floats, i32, i32x4, NONE, times, v128 } from '@tercet/wasm/internal';
import { QUAD, SAMPLE_POSITIONS, type SampleCount } from '../../layout/records.ts';
import type { Scalars } from '../../lowering/values/outcomes.ts';
import type { FragmentSite, StageOutputs } from './program.ts';
import { covered } from './shade-kernel.ts';
import { outputOf } from './varyings.ts';

/** Each pixel of a quad takes its next sample at another alpha, by Bayer's pattern, so a quad has 17 levels and not 5. */
const DITHER = floatLanes(1 / 32, 5 / 32, 7 / 32, 3 / 32);

export const runsForEachSample = ({ builtin, sampling }: StageVariable): boolean =>
  builtin === 'sample_index' || sampling === 'sample';

export const readsCoverage = ({ builtin, sampling }: StageVariable): boolean =>
  builtin === 'sample_mask' || sampling === 'centroid';

const coverageOf = (quad: Expr, samples: SampleCount): Expr[] => times(samples, (i) => covered(quad, 1 << (4 * i)));

/** For a quad that is listed with one sample. */
const sampleIndex = (quad: Expr): Expr => i32x4.splat(i32.shrU(i32.ctz(i32.load16(quad, QUAD.coverage)), 2));

/** In each lane, the position of the first sample whose mask is set, or else of the centre. */
function positionOfFirst(masks: readonly Expr[], centers: readonly Expr[]): Expr[] {
  const offset = (axis: number) =>
    masks.reduceRight((later, mask, i) => v128.select(mask, floats(SAMPLE_POSITIONS[4][i][axis]), later), NONE);
  return centers.map((center, axis) => f32x4.add(center, offset(axis)));
}

function samplingPosition({ quad, varyings: { centers } }: FragmentSite, { sampling }: StageVariable): readonly Expr[] {
  if (sampling === 'sample')
    return positionOfFirst(
      times(4, (i) => i32x4.eq(sampleIndex(quad), i)),
      centers,
    );
  if (sampling !== 'centroid') return centers;
  const masks = coverageOf(quad, 4);
  const whole = masks.reduce((a, b) => v128.and(a, b));
  return positionOfFirst(
    masks.map((mask) => v128.andNot(mask, whole)),
    centers,
  );
}

export function fragmentInput(site: FragmentSite, samples: SampleCount, input: StageVariable): Scalars {
  const { quad, varyings } = site;
  if (input.builtin === 'sample_index') return [sampleIndex(quad)];
  if (input.builtin === 'sample_mask') {
    return [coverageOf(quad, samples).reduce((bits, mask, i) => v128.or(bits, v128.and(mask, 1 << i)), NONE)];
  }
  if (input.builtin) return site.input(input);
  const weights = varyings.weightsAt(samples === 1 ? varyings.centers : samplingPosition(site, input));
  // Multiplying by w at the vertices cancels the correction for perspective, in clipping as well.
  const linear = (value: Expr) =>
    f32x4.mul(varyings.interpolate(f32x4.mul(value, varyings.w), weights), weights.inverseW);
  return varyings.input(input, input.linear ? linear : (value) => varyings.interpolate(value, weights));
}

/** For each sample, the lanes that leave it out by their `sample_mask`, or by their alpha. */
export function maskedSamples(
  { mark }: FragmentSite,
  outputs: StageOutputs,
  samples: SampleCount,
  alphaToCoverage: boolean,
): Expr[] | undefined {
  const mask = outputOf(outputs, 'sample_mask')?.[0];
  if (mask) return times(samples, (i) => i32x4.eq(v128.and(mask, 1 << i), 0));
  const alpha = alphaToCoverage ? outputOf(outputs, 0)?.[3] : undefined;
  const dither = mark(DITHER);
  return alpha && times(samples, (i) => v128.not(f32x4.gt(alpha, f32x4.add(dither, i / samples))));
}
