// Makes `soft-webgpu` the WebGPU of this process, where the WebGPU backend finds it as it would in a browser.
import { create } from 'tercet/soft-webgpu';

export { paint } from './parity.page.ts';

Object.defineProperty(globalThis, 'navigator', { value: { gpu: create([]) } });
