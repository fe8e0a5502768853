// Runs shaders whose inputs and outputs are words in storage buffers.
import type { Gpu } from './device.fixture.ts';

export const range = (count: number, value = (i: number) => i): number[] =>
  Array.from({ length: count }, (_, i) => value(i));

export const OUT = '@group(0) @binding(0) var<storage, read_write> out: array<u32>;';

/** An entry point. It has `id`, `index` and `group`: the x of the global id, the local index and the x of the workgroup. */
export const main = (size: number | string, body: string): string => `
  @compute @workgroup_size(${size})
  fn main(@builtin(global_invocation_id) global: vec3u, @builtin(local_invocation_index) index: u32,
          @builtin(workgroup_id) workgroup: vec3u) {
    let id = global.x;
    let group = workgroup.x;
    ${body}
  }`;

/** Binding 0 afterwards. `words` is what it holds before, or how many zeros. */
export async function computeWords(
  gpu: Gpu,
  code: string,
  words: number | number[],
  workgroups = [1],
  ...others: GPUBuffer[]
): Promise<number[]> {
  const buffer = gpu.buffer(new Uint32Array(words));
  gpu.compute(code, [buffer, ...others], workgroups);
  return [...new Uint32Array(await gpu.read(buffer))];
}

const COVERING_VERTICES = `@vertex fn corners(@builtin(vertex_index) i: u32) -> @builtin(position) vec4f {
  return vec4f(f32(i & 1) * 4 - 1, f32(i >> 1) * 4 - 1, 0, 1);
}`;

/** Shades each pixel of an `r32uint` target once, and gives the pixels. `code` may have its own vertex shader. */
export async function shadeWords(
  gpu: Gpu,
  code: string,
  size: number[],
  resources: GPUBindingResource[] = [],
): Promise<number[]> {
  const { device } = gpu;
  const module = device.createShaderModule({ code: code.includes('@vertex') ? code : code + COVERING_VERTICES });
  const format = 'r32uint';
  const pipeline = device.createRenderPipeline({
    layout: 'auto',
    vertex: { module },
    fragment: { module, targets: [{ format }] },
  });
  const target = device.createTexture({
    size,
    format,
    usage: GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.COPY_SRC,
  });
  gpu.submit((encoder) => {
    const pass = encoder.beginRenderPass({
      colorAttachments: [{ view: target.createView(), loadOp: 'clear', storeOp: 'store' }],
    });
    pass.setPipeline(pipeline);
    if (resources.length > 0) pass.setBindGroup(0, gpu.bindGroup(pipeline, resources));
    pass.draw(3);
    pass.end();
  });
  return [...new Uint32Array(await gpu.readTexture(target))];
}

/** A fragment shader that has `x` and `y`, and returns a word. */
export const fragment = (body: string): string => `
  @fragment fn shade(@builtin(position) position: vec4f) -> @location(0) u32 {
    let x = u32(position.x);
    let y = u32(position.y);
    ${body}
  }`;
