import type { Color } from '@tercet/math';
import type { LinearColor } from '../../../color/linear-color.ts';
import { VERTEX_COLORS } from '../../scene/draw-state.ts';
import type { Feature } from '../shading/feature.ts';
import type { TextureMap } from '../shading/texture-map.ts';

interface BaseColorParameters {
  readonly color: Color;
  readonly linearColor: LinearColor;
  readonly opacity: number;
  readonly map: TextureMap | undefined;
  readonly alphaCutoff: number;
  readonly vertexColors: boolean;
}

/** Declares `base`: the material's colour times its map and the colours of vertices, in linear light. */
export const BASE_COLOR: Feature<BaseColorParameters> = {
  name: 'base color',
  uniforms: ['color: vec4f', 'cutoff: f32'],
  write(floats, at, material) {
    const color = material.linearColor.of(material.color);
    for (let i = 0; i < 3; i++) floats[at.color + i] = color[i];
    floats[at.color + 3] = color[3] * material.opacity;
    floats[at.cutoff] = material.alphaCutoff;
  },
  maps: [{ name: 'colorMap', holds: 'color', of: (material) => material.map }],
  adjustState: (state, material) => (material.vertexColors ? state | VERTEX_COLORS : state),
  wgsl: () => ({ needs: ['color'], fragment: 'let base = material.color * vertexColor * colorMap;' }),
};
