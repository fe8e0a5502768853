export { create, globals } from '@tercet/soft-webgpu';
