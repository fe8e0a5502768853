export { facesOf, type ShadedSurface, splitVertices } from './mesh/creases.ts';
export { surfaceOf } from './mesh/mesh-shape.ts';
