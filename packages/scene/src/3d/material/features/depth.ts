import type { Feature } from '../shading/feature.ts';

/** Stands in for the base colour where only depth is drawn and nothing is cut out. A struct cannot be empty. */
export const SOLID: Feature<unknown> = {
  name: 'solid',
  uniforms: ['unused: f32'],
  wgsl: () => ({ fragment: 'let base = vec4f(1);' }),
};

/** What a shadow map holds. */
export const DEPTH: Feature<unknown> = {
  name: 'depth',
  wgsl: () => ({ fragment: 'let color = vec4f(in.clip.zzz, base.a);' }),
};
