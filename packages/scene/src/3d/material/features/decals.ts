import type { Feature } from '../shading/feature.ts';

/**
 * The attribute that marks the vertices of decals: the normal of the plane, times how many faces lie beneath it there.
 * It is zero for all other vertices.
 */
export const LIFT = 'tercet_lift';

/** Pixels. Snapping vertices can move each of two coplanar triangles by up to 0.045. */
const CLEARANCE = 0.2;
/** The share of its distance by which a decal is lifted as well, against rounding. */
const LEAST_CLEARANCE = 1e-5;

/** A slope-scaled depth bias: the vertex keeps its place in the picture, and takes the depth of a plane just in front. */
const VERTEX = /* wgsl */ `let liftNormal = unit(vertex.${LIFT} * mat3x3f(
    cross(model[1].xyz, model[2].xyz), cross(model[2].xyz, model[0].xyz), cross(model[0].xyz, model[1].xyz)));
  let liftWay = unit(frame.eye.xyz - position * frame.eye.w);
  let liftGap = length(vertex.${LIFT}) * (material.decalClearance * abs(out.clip.w) + ${LEAST_CLEARANCE} * length(position));
  let lifted = frame.viewProjection * vec4f(position + liftWay * liftGap / max(abs(dot(liftNormal, liftWay)), 0.02), 1);
  if (liftGap > 0 && lifted.w * out.clip.w > 0) { out.clip.z = lifted.z * (out.clip.w / lifted.w); }`;

/** Keeps faces that lie in the plane of others in front of them, from any angle and at any size. */
export const DECALS: Feature<unknown> = {
  name: 'decals',
  uniforms: ['decalClearance: f32'],
  write(floats, at, _material, { projectionMatrix, context }) {
    floats[at.decalClearance] = (2 * CLEARANCE) / Math.abs(projectionMatrix[5] * context.target.height);
  },
  wgsl: ({ inputs }) => (inputs.has(LIFT) ? { needs: [LIFT], vertex: VERTEX } : {}),
};
