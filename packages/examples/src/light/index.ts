export * from './occlusion.ts';
export * from './outlines.ts';
export * from './shadows.ts';
