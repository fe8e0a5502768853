import { cpu } from 'tercet/cpu';
import { webgl } from 'tercet/webgl';
import { webgpu } from 'tercet/webgpu';

export const BACKENDS = { webgpu, webgl, cpu };
