export { Frustum } from './frustum.ts';
export { type Rectangle, rectangleContains, rectanglesOverlap } from './rectangle.ts';
export type { CullingStats } from './statistics.ts';
