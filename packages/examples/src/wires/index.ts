export * from './curves.ts';
export * from './markers.ts';
