export * as box from './box.ts';
export * from './color.ts';
export * as mat4 from './mat4.ts';
export * as plane from './plane.ts';
export * as quat from './quat.ts';
export * as ray from './ray.ts';
export * as sphere from './sphere.ts';
export type * from './types.ts';
export * as vec3 from './vec3.ts';
