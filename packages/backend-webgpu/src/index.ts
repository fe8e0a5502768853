export { webgpu } from './webgpu-backend.ts';
