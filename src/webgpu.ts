export * from '@tercet/backend-webgpu';
