export * from '@tercet/commands';
export * from '@tercet/culling';
export * from '@tercet/files';
export * from '@tercet/image';
export * from '@tercet/loaders';
export * from '@tercet/math';
export * from '@tercet/scene';
export * from '@tercet/shader';
