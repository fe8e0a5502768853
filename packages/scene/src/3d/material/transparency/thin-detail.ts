/**
 * From afar, a mip level averages thin detail with the holes around it, and a mask's cutoff then removes it. This draws
 * what was lost: where the mask leaves a hole, it blends the surface by the share of the pixel that passes the cutoff
 * in finer texels. The edges of what the mask does draw are left as they are.
 */
import { BLENDS, COMPOSITES } from '../../scene/draw-state.ts';
import type { Feature } from '../shading/feature.ts';
import type { Stage } from './stand-in.ts';

/** The colour map is the first map of every material, so it has unit 0. */
const LOST_COVERAGE = /* wgsl */ `
fn maskAlpha(uv: vec2f, level: f32) -> f32 { return textureSampleLevel(map0, sampler0, uv, level).a; }

// The alpha of the map is multiplied by scale. across and down are the steps of uv to the next pixels.
fn lostCoverage(uv: vec2f, across: vec2f, down: vec2f, alpha: f32, scale: f32) -> f32 {
  let size = vec2f(textureDimensions(map0));
  let level = log2(max(max(length(across * size), length(down * size)), 1e-6));
  if (level <= 0 || alpha <= 0.002 || alpha >= material.cutoff) { return 0; }

  // If the neighbouring pixel up the slope of alpha is drawn, this is only the edge of something.
  let slope = vec2f(
    maskAlpha(uv + across, level) - maskAlpha(uv - across, level),
    maskAlpha(uv + down, level) - maskAlpha(uv - down, level));
  let uphill = round(1.3 * slope / max(length(slope), 0.02));
  if (scale * maskAlpha(uv + uphill.x * across + uphill.y * down, level) >= material.cutoff) { return 0; }

  // A Fibonacci lattice: no two taps share a row, a column or a diagonal, so a line at any angle meets some.
  var covered = 0.0;
  for (var tap = 0u; tap < 13; tap++) {
    let offset = (vec2f(vec2u(tap, (5 * tap + 2) % 13)) + 0.5) / 13 - 0.5;
    let fine = scale * maskAlpha(uv + offset.x * across + offset.y * down, max(level - 3, 0));
    // A steep ramp, where a step would let rounding show.
    covered += saturate(4 * (fine - material.cutoff) / max(scale - material.cutoff, 0.01));
  }
  return covered / 13;
}`;

const THIN_DETAIL: Feature<unknown> = {
  name: 'thin detail',
  adjustState: (state) => (state & BLENDS ? (state & ~BLENDS) | COMPOSITES : state),
  wgsl: () => ({
    declarations: [LOST_COVERAGE],
    fragment: /* wgsl */ `let coverage = lostCoverage(
    colorMapUv, dpdx(colorMapUv), dpdy(colorMapUv), base.a, material.color.a * vertexColor.a);
  if (coverage <= 0) { discard; }`,
    output: 'result *= coverage;',
  }),
};

export const thinDetailStage: Stage = (material, snapshot, view) => material.list(snapshot, view, 'blend', THIN_DETAIL);
