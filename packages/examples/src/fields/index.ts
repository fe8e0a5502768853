export * from './plots.ts';
export * from './settings.ts';
export * from './solids.ts';
