// bundles, drops it along with the calls that initialise the packages.
// package.json lists this file under sideEffects, though it has none: otherwise esbuild, when it does not split
export * from '@tercet/commands';
export * from '@tercet/culling';
export * from '@tercet/files';
export * from '@tercet/image';
export * from '@tercet/loaders';
export * from '@tercet/math';
export * from '@tercet/scene';
export * from '@tercet/shader';
export * from '@tercet/text';
