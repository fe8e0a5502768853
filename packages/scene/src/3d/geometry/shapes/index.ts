export { type BoxOptions, boxGeometry, type PlaneOptions, planeGeometry } from './box.ts';
export { type ConeOptions, type CylinderOptions, coneGeometry, cylinderGeometry } from './cylinder.ts';
export { type SphereOptions, sphereGeometry } from './sphere.ts';
export { type TorusKnotOptions, type TorusOptions, torusGeometry, torusKnotGeometry } from './torus.ts';
