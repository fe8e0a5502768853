export { creaseNormals } from './crease-normals.ts';
export { fromHalf, nearestHalf, toHalf, toHalves } from './half-float.ts';
export { findInSlices, inSlices, runToEnd, type Steps, someInSlices } from './steps.ts';
