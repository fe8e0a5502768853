export type * from './backend.ts';
export * from './frame.ts';
export type * from './resources.ts';
