import { webgl } from '@tercet/backend-webgl';
import { webgpu } from '@tercet/backend-webgpu';

export const BACKENDS = { webgpu, webgl };
