import { type Backend, type Draw, type Frame, type PipelineHandle, RenderError, type Texels } from '@tercet/commands';
import type { MipWriter } from '@tercet/commands/internal';

const copyOfDraw = (draw: Draw): Draw => ({
  ...draw,
  vertexBuffers: draw.vertexBuffers.map((binding) => ({ ...binding })),
  indices: draw.indices && { ...draw.indices },
  uniformOffsets: [...draw.uniformOffsets],
  textures: [...draw.textures],
  scissor: draw.scissor && { ...draw.scissor },
});

/** A Node `Buffer`'s own `slice` would not copy. */
const copyOf = <Data extends Texels>(data: Data): Data => Uint8Array.prototype.slice.call(data) as Data;

const copyOfFrame = ({ passes, uniforms }: Frame): Frame => ({
  passes: passes.map((pass) => ({ ...pass, clear: pass.clear && [...pass.clear], draws: pass.draws.map(copyOfDraw) })),
  uniforms: copyOf(uniforms),
});

/**
 * Lets a pipeline wait for code that is loaded on demand. While the promise that `prepare` gave is pending, calls are held
 * with copies of their data, and they are then made in order. If it or one of them fails, the backend is lost.
 */
export function holdingBackend(
  backend: Backend & MipWriter,
  prepare: (pipeline: PipelineHandle) => Promise<void> | undefined,
): Backend & MipWriter {
  let held: (() => void)[] | undefined;
  let lose: (error: Error) => void;
  const failed = new Promise<never>((_, reject) => {
    lose = reject;
  });
  const inTurn =
    <Argument>(call: (argument: Argument) => void, copy = (argument: Argument) => argument) =>
    (argument: Argument) =>
      held ? void held.push(call.bind(backend, copy(argument))) : call(argument);

  function resume(): void {
    const calls = held ?? [];
    held = undefined;
    for (const call of calls) call();
  }

  const createPipeline = inTurn(backend.createPipeline);
  return {
    limits: backend.limits,
    lost: Promise.race([backend.lost, failed]),
    createBuffer: inTurn(backend.createBuffer),
    releaseBuffer: inTurn(backend.releaseBuffer),
    createTexture: inTurn(backend.createTexture),
    releaseTexture: inTurn(backend.releaseTexture),
    releasePipeline: inTurn(backend.releasePipeline),
    submit: inTurn(backend.submit, copyOfFrame),
    present: inTurn(backend.present),
    writeBuffer(buffer, offset, data) {
      if (held) held.push(backend.writeBuffer.bind(backend, buffer, offset, copyOf(data)));
      else backend.writeBuffer(buffer, offset, data);
    },
    writeTexture(texture, level, region, data) {
      if (held) held.push(backend.writeTexture.bind(backend, texture, level, { ...region }, copyOf(data)));
      else backend.writeTexture(texture, level, region, data);
    },
    writeMips: (texture, data) => !held && backend.writeMips(texture, data),
    createPipeline(pipeline) {
      const pending = held ? undefined : prepare(pipeline);
      pending?.then(resume).catch((cause: Error) => {
        lose(cause instanceof RenderError ? cause : new RenderError('driver-error', cause.message, { cause }));
      });
      if (pending) held = [];
      createPipeline(pipeline);
    },
    readPixels: (texture, into) =>
      held
        ? new Promise((resolve) => held?.push(() => resolve(backend.readPixels(texture, into))))
        : backend.readPixels(texture, into),
    dispose() {
      held = undefined;
      backend.dispose();
    },
  };
}
