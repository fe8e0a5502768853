export { Frustum } from './frustum.ts';
export { rectangleContains, rectanglesOverlap } from './rectangle.ts';
export type { CullingStats } from './statistics.ts';
