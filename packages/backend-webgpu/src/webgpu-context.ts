import type { Canvas } from '@tercet/commands';
import { takesAllWgsl } from './webgpu-module.ts';

export interface WebgpuContext {
  /** Held for as long as the device: in Node, Dawn shuts down once it is collected. */
  readonly gpu: GPU;
  readonly device: GPUDevice;
  /** Whether its compiler can be given any shader as it was written. */
  readonly takesAllWgsl: boolean;
  readonly surface?: GPUCanvasContext;
}

async function findGpu(): Promise<GPU> {
  if (globalThis.navigator?.gpu) return navigator.gpu;
  if (!globalThis.process?.versions?.node)
    throw new Error(`This browser has no WebGPU${globalThis.isSecureContext ? '' : ' on a page that is not secure'}.`);
  // The name is in a variable so that bundlers leave the native package alone.
  const dawn = 'webgpu';
  try {
    return (await import(/* webpackIgnore: true */ /* @vite-ignore */ dawn)).create([]);
  } catch (cause) {
    const { code, message } = cause as { code?: string; message: string };
    const why = code === 'ERR_MODULE_NOT_FOUND' ? 'Run `npm install webgpu`.' : `It did not load: ${message}`;
    throw new Error(`WebGPU in Node needs the optional package 'webgpu'. ${why}`, { cause });
  }
}

/** The canvas is claimed last, so that a failure leaves it free for another backend. */
export async function openContext(canvas?: Canvas): Promise<WebgpuContext> {
  const gpu = await findGpu();
  const adapter = await gpu.requestAdapter();
  if (!adapter) throw new Error('There is no WebGPU adapter.');
  const { maxTextureDimension2D, maxBufferSize } = adapter.limits;
  const device = await adapter.requestDevice({ requiredLimits: { maxTextureDimension2D, maxBufferSize } });
  try {
    const takesAll = await takesAllWgsl(gpu, device);
    const surface = (canvas as OffscreenCanvas | undefined)?.getContext('webgpu') as GPUCanvasContext | null;
    if (surface === null) throw new Error('The canvas already has a context of another kind.');
    return { gpu, device, takesAllWgsl: takesAll, surface };
  } catch (error) {
    device.destroy();
    throw error;
  }
}
