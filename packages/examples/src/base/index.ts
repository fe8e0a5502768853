export * from './clipping.ts';
export * from './pictures.ts';
export * from './render-to-texture.ts';
export * from './samplers.ts';
export * from './topologies.ts';
