export type { FillRule } from './coverage/band-sweeper.ts';
export type { Affine } from './geometry/affine.ts';
export type { ConicGradient, Gradient, LinearGradient, RadialGradient } from './gradient/gradient.ts';
export { Path } from './path/path.ts';
export type { StrokeOptions } from './stroke/pen.ts';
