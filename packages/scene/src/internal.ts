export { loopTime } from './animation/animation-clip.ts';
export { animatedValue } from './animation/track.ts';
export { LinearColor } from './material/linear-color.ts';
export { encodeSrgbWgsl } from './material/srgb.wgsl.ts';
export { NamedBindings } from './renderer/named-bindings.ts';
