export { creaseNormals } from './crease-normals.ts';
export { fromHalf, toHalf, toHalves } from './half-float.ts';
