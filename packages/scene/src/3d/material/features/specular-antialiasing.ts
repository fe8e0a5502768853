import type { Feature } from '../shading/feature.ts';

/** The interpolated normal changes evenly across a triangle, so every driver finds the same derivatives for it. */
const SURFACE = /* wgsl */ `let normalAcross = dpdx(in.normal);
  let normalDown = dpdy(in.normal);
  surface.curving = sqrt(max(dot(normalAcross, normalAcross), dot(normalDown, normalDown)) / max(dot(in.normal, in.normal), 0.01));`;

/**
 * Where the normal turns quickly from pixel to pixel, one pixel holds many directions of reflection. Each layer adds
 * that turn to its roughness, which keeps its highlights from breaking up into sparks.
 */
export const SPECULAR_ANTIALIASING: Feature<unknown> = {
  name: 'specular antialiasing',
  wgsl: ({ inputs }) => (inputs.has('normal') ? { surface: SURFACE } : {}),
};
