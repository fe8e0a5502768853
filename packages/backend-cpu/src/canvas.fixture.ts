import { createDevice } from '@tercet/commands/internal';
import { compileShader } from '@tercet/shader';
import { cpu } from './index.ts';

export const ADD = { color: { src: 'one', dst: 'one' }, alpha: { src: 'one', dst: 'one' } };
export const OVER = { color: { src: 'src-alpha', dst: 'one-minus-src-alpha' }, alpha: ADD.alpha };

export const painter = (body = 'return v.color;') => `
struct Varyings { @builtin(position) position: vec4f, @location(0) color: vec4f }
@vertex fn place(@location(0) position: vec4f, @location(1) color: vec4f) -> Varyings {
  return Varyings(position, color);
}
@fragment fn shade(v: Varyings) -> @location(0) vec4f { ${body} }`;

/** A device, and a way to draw lists of vertices that are a clip position and a colour each. */
export async function openCanvas(threads = 0) {
  const device = await createDevice({ backend: cpu(threads === 'default' ? {} : { threads }) });
  const pipelines = new Map();

  function upload(usage, data) {
    const buffer = device.createBuffer({ usage, size: data.byteLength });
    device.writeBuffer(buffer, data);
    return buffer;
  }

  function bindIndices(indices) {
    if (!(indices instanceof Uint16Array))
      return { buffer: upload('index', Uint32Array.from(indices)), format: 'uint32' };
    // A buffer holds whole words.
    return {
      buffer: upload('index', Uint16Array.of(...indices, ...Array(indices.length % 2).fill(0))),
      format: 'uint16',
    };
  }

  function pipelineFor(source, state) {
    const key = source + JSON.stringify(state);
    if (!pipelines.has(key)) {
      const shader = compileShader(source);
      const [vertex, fragment] = shader.entryPoints;
      const attributes = [0, 1].map((location) => ({ location, format: 'float32x4', offset: 16 * location }));
      const plain = { vertexLayouts: [{ stride: 32, step: 'vertex', attributes }], frontFace: 'ccw', cull: 'none' };
      pipelines.set(key, device.createPipeline({ shader, vertex, fragment, samplers: [], ...plain, ...state }));
    }
    return pipelines.get(key);
  }

  async function draw({ width, height, samples = 1, format = 'rgba8unorm', clear = [0, 0, 0, 0], final }, ...lists) {
    const target = device.createTexture({ width, height, format, renderable: true });
    const draws = lists.map(
      ({ vertices, indices, instances = 1, scissor, textures = [], source = painter(), ...state }) => ({
        pipeline: pipelineFor(source, { format, samples, ...state }),
        vertexBuffers: [{ buffer: upload('vertex', Float32Array.from(vertices)), offset: 0 }],
        indices: indices && bindIndices(indices),
        first: 0,
        count: indices?.length ?? vertices.length / 8,
        instances,
        scissor,
        uniformOffsets: [],
        textures,
      }),
    );
    device.submit({
      passes: [{ target, samples, depth: true, clear, draws, final }],
      uniforms: new Uint8Array(),
    });
    const pixels = device.readPixels(target);
    for (const { vertexBuffers, indices } of draws) {
      device.release(vertexBuffers[0].buffer);
      if (indices) device.release(indices.buffer);
    }
    device.release(target);
    return pixels;
  }

  return { device, draw };
}

/** Numbers from 0 to 1 (Marsaglia's xorshift). */
export function seeded(seed) {
  let state = Math.imul(seed, 0x9e3779b1) | 1;
  return () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  };
}

/** The index of the first difference, or -1. It is quicker to read than a failed comparison of megabytes. */
export const firstDifference = (a, b) => (a.length === b.length ? a.findIndex((value, i) => value !== b[i]) : 0);
