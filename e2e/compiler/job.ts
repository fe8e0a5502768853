import type { SamplerState } from '@tercet/commands';
import type { Device } from '@tercet/commands/internal';
import type { Rectangle } from '@tercet/math';
import { compileShader } from '@tercet/shader';

/** One pass over a float target, as plain data that can be sent to a page. */
export interface Job {
  /** A module with one vertex shader, for one triangle, and then one fragment shader. */
  readonly source: string;
  readonly width: number;
  readonly height: number;
  readonly uniforms: Uint32Array;
  readonly draws: readonly { uniformOffsets: number[]; scissor?: Rectangle }[];
  readonly textures?: readonly { width: number; height: number; levels: Uint8Array[] }[];
  readonly samplers?: readonly SamplerState[];
}

/** What a pixel holds if nothing was drawn to it. */
export const UNTOUCHED = -1;

export async function runJob(device: Device, job: Job): Promise<Float32Array> {
  const shader = compileShader(job.source);
  const [vertex, fragment] = shader.entryPoints;
  const format = 'rgba32float';
  const state = { vertexLayouts: [], samplers: job.samplers ?? [], frontFace: 'ccw', cull: 'none' } as const;
  const pipeline = device.createPipeline({ shader, vertex, fragment, format, samples: 1, ...state });
  const target = device.createTexture({ width: job.width, height: job.height, format, renderable: true });
  const textures = (job.textures ?? []).map(({ width, height, levels }) => {
    const texture = device.createTexture({ width, height, format: 'rgba8unorm', levels: levels.length });
    for (const [level, texels] of levels.entries()) device.writeTexture(texture, texels, level);
    return texture;
  });
  const triangle = { pipeline, vertexBuffers: [], first: 0, count: 3, instances: 1, textures };
  const draws = job.draws.map((draw) => ({ ...triangle, ...draw }));
  const clear = [UNTOUCHED, UNTOUCHED, UNTOUCHED, UNTOUCHED] as const;
  try {
    device.submit({
      passes: [{ target, samples: 1, depth: false, clear, draws }],
      uniforms: new Uint8Array(job.uniforms.buffer),
    });
    return (await device.readPixels(target)) as Float32Array;
  } finally {
    for (const resource of [pipeline, target, ...textures]) device.release(resource);
  }
}
