export * from './ir.ts';
export type * from './shader.ts';
export type * from './types.ts';
