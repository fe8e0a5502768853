// Makes textures, and evaluates texture built-ins on them.
import { createHash } from 'node:crypto';
import type { Gpu } from './device.fixture.ts';

/** The same bytes for the same seed. */
export const randomBytes = (length: number, seed = ''): Uint8Array =>
  new Uint8Array(createHash('shake256', { outputLength: length }).update(seed).digest());

export function levelSize(texture: GPUTexture, level: number): number[] {
  const halved = (side: number) => Math.max(1, side >> level);
  const { width, height, depthOrArrayLayers: depth, dimension } = texture;
  return [halved(width), halved(height), dimension === '3d' ? halved(depth) : depth];
}

/** A texture of an uncompressed format that can be sampled and copied. Each of `levels` fills one level. */
export function textureOf(gpu: Gpu, descriptor, ...levels: ArrayBufferView[]): GPUTexture {
  const { TEXTURE_BINDING, COPY_SRC, COPY_DST } = GPUTextureUsage;
  const usage = TEXTURE_BINDING | COPY_SRC | COPY_DST | (descriptor.usage ?? 0);
  const texture = gpu.device.createTexture({ mipLevelCount: levels.length || 1, ...descriptor, usage });
  for (const [mipLevel, data] of levels.entries()) {
    const size = levelSize(texture, mipLevel);
    const layout = { bytesPerRow: data.byteLength / size[1] / size[2], rowsPerImage: size[1] };
    gpu.device.queue.writeTexture({ texture, mipLevel }, data, layout, size);
  }
  return texture;
}

export interface Evaluation {
  /** The type of `t`, which is bound to `view`. `s` is the sampler. */
  readonly type: string;
  readonly view: GPUTextureView;
  readonly sampler?: GPUSamplerDescriptor;
  /** An expression that `vec4f` can convert. `p` is one of `inputs`, filled up with zeros to a `vec4f`. */
  readonly call: string;
  readonly inputs?: readonly (readonly number[])[];
}

/** The four numbers that the call gives for each input, in a compute shader. */
export async function evaluate(
  gpu: Gpu,
  { type, view, sampler, call, inputs = [[]] }: Evaluation,
): Promise<number[][]> {
  const buffer = gpu.buffer(Float32Array.from(inputs.flatMap((input) => [...input, 0, 0, 0, 0].slice(0, 4))));
  gpu.compute(
    `@group(0) @binding(0) var<storage, read_write> values: array<vec4f>;
    @group(0) @binding(1) var t: ${type};
    @group(0) @binding(2) var s: ${sampler?.compare ? 'sampler_comparison' : 'sampler'};
    @compute @workgroup_size(4) fn main(@builtin(global_invocation_id) id: vec3u) {
      if id.x < arrayLength(&values) {
        ${sampler ? '_ = s;' : ''}
        let p = values[id.x];
        values[id.x] = vec4f(${call});
      }
    }`,
    [{ buffer }, view, ...(sampler ? [gpu.device.createSampler(sampler)] : [])],
    [Math.ceil(inputs.length / 4)],
  );
  const values = new Float32Array(await gpu.read(buffer));
  return inputs.map((_, i) => [...values.subarray(4 * i, 4 * i + 4)]);
}

/** The largest difference between two nested lists of numbers. */
export function distance(actual: number[][], expected: number[][]): number {
  const wanted = expected.flat();
  if (actual.flat().length !== wanted.length) return Infinity;
  return Math.max(...actual.flat().map((value, i) => Math.abs(value - wanted[i])));
}

export const LINEAR = { magFilter: 'linear', minFilter: 'linear', mipmapFilter: 'linear' } as const;
