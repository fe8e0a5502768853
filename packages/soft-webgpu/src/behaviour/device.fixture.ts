// For tests that are written as WebGPU programs.
import { afterAll, afterEach, beforeAll, beforeEach, expect, vi } from 'vitest';
import { create, globals } from '../index.ts';

/** The caller destroys it. */
export async function requestDevice(flags: string[] = ['threads=2'], features?: string[]): Promise<GPUDevice> {
  const adapter = await create(flags).requestAdapter();
  return adapter.requestDevice({ requiredFeatures: features ?? adapter.features });
}

/**
 * Gives the tests of a file one device, with all features unless they are listed. A test fails if it leaves an error
 * uncaptured. The globals are there as soon as this returns, so tables of cases may use them.
 *
 * @example
 * const gpu = withDevice();
 * test('…', async () => { const buffer = gpu.buffer(new Uint32Array([1, 2])); … await gpu.read(buffer) … });
 */
export function withDevice(flags?: string[], features?: string[]) {
  const stubGlobals = () => {
    for (const [name, value] of Object.entries(globals)) vi.stubGlobal(name, value);
  };
  stubGlobals();
  const gpu = new Gpu();
  beforeAll(async () => {
    stubGlobals();
    gpu.device = await requestDevice(flags, features);
  });
  beforeEach(() => gpu.device.pushErrorScope('validation'));
  afterEach(async () => expect((await gpu.device.popErrorScope())?.message).toBeUndefined());
  afterAll(() => gpu.device.destroy());
  return gpu;
}

/** Short forms of the steps that most programs take. */
export class Gpu {
  device: GPUDevice;

  constructor(device?: GPUDevice) {
    this.device = device;
  }

  /** A buffer of that many zero bytes, or with that data. It can always be copied from and to. */
  buffer(contents: number | ArrayBufferView, usage = GPUBufferUsage.STORAGE): GPUBuffer {
    const size = typeof contents === 'number' ? contents : contents.byteLength;
    const buffer = this.device.createBuffer({ size, usage: usage | GPUBufferUsage.COPY_SRC | GPUBufferUsage.COPY_DST });
    if (typeof contents !== 'number') this.device.queue.writeBuffer(buffer, 0, contents);
    return buffer;
  }

  /** Records commands, and submits them. */
  submit(record: (encoder: GPUCommandEncoder) => void): void {
    const encoder = this.device.createCommandEncoder();
    record(encoder);
    this.device.queue.submit([encoder.finish()]);
  }

  /** A bind group whose bindings are numbered from 0. */
  bindGroup(pipeline: GPUPipelineBase, resources: GPUBindingResource[], group = 0): GPUBindGroup {
    const entries = resources.map((resource, binding) => ({ binding, resource }));
    return this.device.createBindGroup({ layout: pipeline.getBindGroupLayout(group), entries });
  }

  /** Runs the one compute shader in `code`, with `resources` as group 0. */
  compute(code: string, resources: GPUBindingResource[], workgroups: number[] = [1]): void {
    const module = this.device.createShaderModule({ code });
    const pipeline = this.device.createComputePipeline({ layout: 'auto', compute: { module } });
    this.submit((encoder) => {
      const pass = encoder.beginComputePass();
      pass.setPipeline(pipeline);
      pass.setBindGroup(0, this.bindGroup(pipeline, resources));
      pass.dispatchWorkgroups(...workgroups);
      pass.end();
    });
  }

  /** The bytes of a buffer, once the work so far is done. */
  async read(buffer: GPUBuffer): Promise<ArrayBuffer> {
    const usage = GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST;
    const staging = this.device.createBuffer({ size: buffer.size, usage });
    this.submit((encoder) => encoder.copyBufferToBuffer(buffer, staging));
    await staging.mapAsync(GPUMapMode.READ);
    const bytes = staging.getMappedRange().slice(0);
    staging.destroy();
    return bytes;
  }

  /** All layers or slices of one mip level of an uncompressed texture, with no padding between the rows. */
  async readTexture(texture: GPUTexture, texelBytes = 4, { mipLevel = 0, aspect = 'all' } = {}): Promise<ArrayBuffer> {
    const halved = (side: number) => Math.max(1, side >> mipLevel);
    const [width, height] = [halved(texture.width), halved(texture.height)];
    const depth = texture.dimension === '3d' ? halved(texture.depthOrArrayLayers) : texture.depthOrArrayLayers;
    const rowBytes = width * texelBytes;
    const bytesPerRow = Math.ceil(rowBytes / 256) * 256;
    const buffer = this.buffer(bytesPerRow * height * depth);
    const layout = { buffer, bytesPerRow, rowsPerImage: height };
    this.submit((encoder) =>
      encoder.copyTextureToBuffer({ texture, mipLevel, aspect }, layout, [width, height, depth]),
    );
    const padded = await this.read(buffer);
    buffer.destroy();
    const bytes = new Uint8Array(rowBytes * height * depth);
    for (let row = 0; row < height * depth; row++) {
      bytes.set(new Uint8Array(padded, row * bytesPerRow, rowBytes), row * rowBytes);
    }
    return bytes.buffer;
  }

  /** The message of the first validation error that `steps` generate, if there is one. */
  async errorOf(steps: () => unknown): Promise<string | undefined> {
    this.device.pushErrorScope('validation');
    try {
      await steps();
    } catch (error) {
      await this.device.popErrorScope();
      throw error;
    }
    return (await this.device.popErrorScope())?.message;
  }
}
