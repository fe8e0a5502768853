export * from './effects.ts';
export * from './kinds.ts';
export * from './paths.ts';
export * from './sprites.ts';
export * from './svg.ts';
export * from './tilemaps.ts';
