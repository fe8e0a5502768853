import { lightingOf } from '../../light/lighting.ts';
import { toneMapWgsl } from '../../light/tone-mapping.wgsl.ts';
import type { Feature } from '../shading/feature.ts';

/** Applies the scene's tone mapping. It comes after every feature that adds light. */
export const TONE_MAPPING: Feature<unknown> = {
  name: 'tone mapping',
  wgsl: ({ view }) => ({
    declarations: [toneMapWgsl(lightingOf(view).toneMapping)],
    combine: 'let unmapped = radiance; radiance = toneMap(unmapped);',
  }),
};
