import { type Backend, type BackendFactory, type Canvas, RenderError } from '@tercet/commands';
import type { MipWriter } from '@tercet/commands/internal';
import {
  CpuTexture,
  type Engine,
  MAX_TARGET_SIZE,
  MAX_THREADS,
  MipMaker,
  SLOT,
  startEngine,
  stopEngine,
} from '@tercet/cpu-engine/internal';
import { type CanvasContext, openCanvas, present } from './cpu-canvas.ts';
import { type CpuResources, FrameTranslator } from './cpu-frame.ts';
import { CpuPipeline } from './cpu-pipeline.ts';
import type { LargeShaders } from './cpu-program.ts';
import { FramePacing } from './frame-pacing.ts';
import { holdingBackend } from './holding-backend.ts';
import { isLargeStage } from './large-shader.ts';

export interface CpuOptions {
  /**
   * How many worker threads draw, up to 64. The default is one for each core, up to 16. With 0, or where threads cannot
   * share memory, the calling thread draws. The pixels are the same whatever the number.
   */
  readonly threads?: number;
}

function createBackend(engine: Engine, context?: CanvasContext): Backend {
  const { heap, table, pool, queue } = engine;
  const resources: CpuResources = { buffers: [], textures: [], pipelines: [] };
  const { buffers, textures, pipelines } = resources;
  const pacing = new FramePacing(queue, pool);
  const translator = new FrameTranslator(engine, resources);
  const mips = new MipMaker(engine);

  function release(list: { readonly address: number }[], id: number): void {
    const { address } = list[id];
    delete list[id];
    queue.add(() => heap.free(address));
  }

  let large: LargeShaders | undefined;
  async function loadLargeShaders(): Promise<void> {
    large = await import('@tercet/cpu-engine/internal/large-shaders');
  }

  const backend: Backend & MipWriter = {
    limits: { maxTextureSize: MAX_TARGET_SIZE, maxBufferSize: 2 ** 30 },
    lost: pool.lost,
    createBuffer({ id, size }) {
      buffers[id] = { address: heap.allocateZeros(size, 'a buffer'), ticket: 0 };
    },
    writeBuffer({ id }, offset, data) {
      const buffer = buffers[id];
      queue.write(buffer, data, (bytes) => heap.bytes.set(bytes, buffer.address + offset));
    },
    releaseBuffer: ({ id }) => release(buffers, id),
    createTexture(handle) {
      textures[handle.id] = new CpuTexture(heap, handle);
    },
    writeTexture({ id }, level, { ...region }, data) {
      const texture = textures[id];
      queue.write(texture, data, (texels) => texture.write(table, level, region, texels));
    },
    writeMips: ({ id }, data) => mips.write(textures[id], data),
    releaseTexture: ({ id }) => release(textures, id),
    createPipeline(handle) {
      pipelines[handle.id] = new CpuPipeline(table, handle, large);
    },
    releasePipeline({ id }) {
      const pipeline = pipelines[id];
      delete pipelines[id];
      queue.add(() => pipeline.release());
    },
    submit(frame) {
      pacing.makeRoom();
      const ticket = queue.nextTicket + 1;
      const threads = pacing.threadsFor(frame);
      const { address, writer } = translator.write(frame, ticket, threads);
      const paced = pacing.add(frame, ticket);
      queue.add(() => {
        paced.started = true;
        if (!paced.dropped) pool.run(SLOT.drawFrame, address, threads);
      });
      queue.add(() => writer.free());
    },
    present({ id }) {
      const texture = textures[id];
      const frame = pacing.latest;
      texture.ticket = queue.add(() => context && !frame?.dropped && present(context, texture));
    },
    readPixels({ id }, into) {
      const texture = textures[id];
      pacing.latest = undefined;
      return new Promise((resolve, reject) => {
        texture.ticket = queue.add(() => {
          try {
            resolve(texture.read(into));
          } catch (error) {
            reject(error);
          }
        });
      });
    },
    dispose: () => stopEngine(engine),
  };
  return holdingBackend(backend, ({ vertex, fragment }) =>
    !large && [vertex, fragment].some(isLargeStage) ? loadLargeShaders() : undefined,
  );
}

async function start(threads?: number, canvas?: Canvas): Promise<Backend> {
  const engine = await startEngine(threads);
  try {
    return createBackend(engine, canvas && openCanvas(canvas));
  } catch (error) {
    stopEngine(engine);
    throw error;
  }
}

/**
 * The CPU backend. It compiles WGSL to WebAssembly SIMD and draws on threads, in Node and in browsers.
 *
 * @example
 * const renderer = await createRenderer({ backend: cpu(), width: 800, height: 600 });
 */
export function cpu({ threads }: CpuOptions = {}): BackendFactory {
  if (threads !== undefined && !(Number.isInteger(threads) && threads >= 0 && threads <= MAX_THREADS)) {
    throw new RenderError('invalid-argument', `threads is ${threads}. Use a whole number from 0 to ${MAX_THREADS}.`);
  }
  return { name: 'cpu', start: (canvas) => start(threads, canvas) };
}
