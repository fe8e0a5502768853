export * from './bitmap.ts';
export * from './emoji.ts';
export * from './in-3d.ts';
export * from './scripts.ts';
export * from './styles.ts';
export * from './wrapping.ts';
