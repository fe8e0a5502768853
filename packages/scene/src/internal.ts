export { Extent, writeColor } from './2d/node/placement.ts';
export { writeClipRows } from './2d/paint/draw-quads.ts';
export { missingRegion } from './2d/sprite/missing-region.ts';
export { loopTime } from './animation/animation-clip.ts';
export { animatedValue } from './animation/track.ts';
export { LinearColor } from './material/linear-color.ts';
export { encodeSrgbWgsl } from './material/srgb.wgsl.ts';
export { NamedBindings } from './renderer/named-bindings.ts';
export { STROKES } from './wire/strokes-2d.ts';
