export * from './animation.ts';
export * from './files.ts';
export * from './shapes.ts';
