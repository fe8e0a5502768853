export { type MeshingOptions, shapeGeometry } from './mesh/mesh-shape.ts';
export type { Blend } from './operations/combine.ts';
export * from './shapes/custom.ts';
export * from './shapes/figures.ts';
export { type Axis, type ExtrudeOptions, Shape, Shape2D, Shape3D } from './shapes/shape.ts';
export { box, capsule, cone, cylinder, gyroid, type RoundOptions, sphere, torus } from './shapes/solids.ts';
export * from './shapes/text.ts';
export * from './views/shape-node.ts';
export * from './views/shape-plot.ts';
