import { createRenderer } from './renderer.ts';

/** A renderer on a backend that draws nothing, and keeps what it was told. `lose()` ends the running backend. */
export async function recordingRenderer(options = {}, { keep = true, maxTextureSize = 4096 } = {}) {
  const log = { frames: [], bufferWrites: [], textureWrites: [], buffers: new Map(), starts: 0, lose: (_reason) => {} };
  const nothing = () => {};
  const start = async () => ({
    limits: { maxTextureSize, maxBufferSize: 2 ** 28, starts: ++log.starts },
    lost: new Promise((resolve) => {
      log.lose = resolve;
    }),
    createBuffer: (buffer) => keep && log.buffers.set(buffer, new Uint8Array(buffer.size)),
    writeBuffer(buffer, offset, data) {
      if (!keep) return;
      log.buffers.get(buffer).set(data, offset);
      log.bufferWrites.push({ offset, bytes: data.length });
    },
    writeTexture: (texture, level, region, data) =>
      log.textureWrites.push({ texture, level, region, data: data.slice() }),
    submit({ passes }) {
      const copy = (draw) => ({ ...draw, vertexBuffers: draw.vertexBuffers.map((binding) => ({ ...binding })) });
      if (keep) log.frames.push(passes.map((pass) => ({ ...pass, draws: pass.draws.map(copy) })));
    },
    readPixels: async (_texture, into) => void into.fill(128),
    releaseBuffer: nothing,
    createTexture: nothing,
    releaseTexture: nothing,
    createPipeline: nothing,
    releasePipeline: nothing,
    present: nothing,
    dispose: nothing,
  });
  const renderer = await createRenderer({ backend: { name: 'recorder', start }, width: 64, height: 64, ...options });
  const draws = () => log.frames.at(-1).flatMap((pass) => pass.draws);
  /** For each draw of the last frame, the x of each of its batched meshes, less that of the eye. */
  const drawnXs = () =>
    draws().map(({ vertexBuffers: [{ buffer, offset }], instances }) => {
      const floats = new Float32Array(log.buffers.get(buffer).buffer, offset);
      return Array.from({ length: instances }, (_, i) => floats[12 * i + 3]);
    });
  return { renderer, log, draws, drawnXs };
}
