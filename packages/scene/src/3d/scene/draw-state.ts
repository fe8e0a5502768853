/** The bits of `Material.state`, which says how a material is drawn in one view. */
import type { DepthState } from '@tercet/commands';
import type { Layer, ProgramOptions } from '@tercet/renderer';

export const BLENDS = 1 << 0;
export const MASKS = 1 << 1;
export const DOUBLE_SIDED = 1 << 2;
export const TESTS_DEPTH = 1 << 3;
export const WRITES_DEPTH = 1 << 4;
/** With neither of these two, it is in the opaque layer. */
export const TRANSPARENT_LAYER = 1 << 5;
export const OVERLAY_LAYER = 1 << 6;
/** The view does not draw it at all. */
export const HIDDEN = 1 << 7;
export const VERTEX_COLORS = 1 << 8;
/** The geometry's normals are ignored. */
export const FLAT_SHADED = 1 << 9;
/** The target has more than 8 bits in a channel. */
export const DEEP_TARGET = 1 << 10;

/** Light over 1 is stored as it is, and not clamped. */
export const HIGH_RANGE = 1 << 11;
/** Its result is laid over what is there, though the alpha of its colour does not count. */
export const COMPOSITES = 1 << 12;

/** Only the backs of its triangles are drawn. */
export const BACKS_ONLY = 1 << 13;

/** It hides what is behind it, and so gives and takes ambient occlusion. Glass and what blends do not. */
export const OCCLUDES = 1 << 20;

export function layerOf(state: number): Layer | undefined {
  if (state & HIDDEN) return undefined;
  return state & OVERLAY_LAYER ? 'overlay' : state & TRANSPARENT_LAYER ? 'transparent' : 'opaque';
}

function cullsOf(state: number): readonly ProgramOptions['cull'][] {
  if (state & BACKS_ONLY) return ['front'];
  if (!(state & DOUBLE_SIDED)) return ['back'];
  return state & BLENDS ? ['front', 'back'] : ['none'];
}

/** One state for each time that a mesh is drawn. What blends and has two sides draws its backs first. */
export function drawStates(
  state: number,
  mirrored: boolean,
): Pick<ProgramOptions, 'cull' | 'frontFace' | 'depth' | 'blend'>[] {
  const depth: DepthState | undefined =
    state & (TESTS_DEPTH | WRITES_DEPTH)
      ? { compare: state & TESTS_DEPTH ? 'greater-equal' : 'always', write: (state & WRITES_DEPTH) !== 0 }
      : undefined;
  return cullsOf(state).map((cull) => ({
    cull,
    frontFace: mirrored ? 'cw' : 'ccw',
    depth,
    blend: state & (BLENDS | COMPOSITES) ? 'over' : undefined,
  }));
}
