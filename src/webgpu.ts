export { webgpu } from '@tercet/backend-webgpu';
