export * from './deformation.ts';
export * from './extensions.ts';
export * from './high-range.ts';
export * from './large-scenes.ts';
export * from './lights.ts';
export * from './maps.ts';
export * from './materials.ts';
export * from './transparency.ts';
