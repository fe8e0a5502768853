import { type Backend, type BackendFactory, type Canvas, RenderError } from '@tercet/commands';
import { coreCount } from '@tercet/image/internal';
import { MAX_TARGET_SIZE } from '../layout/records.ts';
import { type CanvasContext, openCanvas, present } from './cpu-canvas.ts';
import type { CpuResources } from './cpu-draw.ts';
import { FrameWriter } from './cpu-frame.ts';
import { CpuPipeline } from './cpu-pipeline.ts';
import { CpuTexture } from './cpu-texture.ts';
import { FramePacing } from './frame-pacing.ts';
import { FunctionTable } from './function-table.ts';
import { Heap } from './heap.ts';
import { requireWebAssembly } from './require-webassembly.ts';
import { TaskQueue } from './task-queue.ts';
import { ThreadPool } from './thread-pool.ts';

const MAX_THREADS = 64;
/** The most threads that are used by default. More seldom help, and each takes time to start. */
const MOST_DEFAULT_THREADS = 16;

export interface CpuOptions {
  /**
   * How many worker threads draw, up to 64. The default is one for each core, up to 16. With 0, or where threads cannot
   * share memory, the calling thread draws. The pixels are the same whatever the number.
   */
  readonly threads?: number;
}

function createBackend(heap: Heap, table: FunctionTable, pool: ThreadPool, context?: CanvasContext): Backend {
  const resources: CpuResources = { buffers: [], textures: [], pipelines: [] };
  const { buffers, textures, pipelines } = resources;
  const queue = new TaskQueue(pool);
  const pacing = new FramePacing(queue, pool);
  const writer = new FrameWriter({ heap, table, resources, threads: pool.size });

  function release(list: { readonly address: number }[], id: number): void {
    const { address } = list[id];
    delete list[id];
    queue.add(() => heap.free(address));
  }

  return {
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
    releaseTexture: ({ id }) => release(textures, id),
    createPipeline(handle) {
      pipelines[handle.id] = new CpuPipeline(table, handle);
    },
    releasePipeline({ id }) {
      const pipeline = pipelines[id];
      delete pipelines[id];
      queue.add(() => pipeline.release());
    },
    submit(frame) {
      pacing.makeRoom();
      const ticket = queue.nextTicket + 1;
      const { address, blocks } = writer.write(frame, ticket);
      const paced = pacing.add(frame, ticket);
      queue.add(() => {
        paced.started = true;
        if (!paced.dropped) pool.draw(address);
      });
      queue.add(() => {
        for (const block of blocks) heap.free(block);
      });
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
    dispose() {
      queue.clear();
      pool.stop();
    },
  };
}

async function start(threads: number, canvas?: Canvas): Promise<Backend> {
  requireWebAssembly();
  // Browsers have shared memory only in pages that are cross-origin isolated.
  const shared = threads > 0 && typeof SharedArrayBuffer === 'function' && globalThis.crossOriginIsolated !== false;
  const heap = new Heap(shared);
  const table = new FunctionTable(heap);
  const pool = new ThreadPool(heap, table);
  try {
    await pool.start(shared ? threads : 0);
    return createBackend(heap, table, pool, canvas && openCanvas(canvas));
  } catch (error) {
    pool.stop();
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
  return { name: 'cpu', start: (canvas) => start(threads ?? Math.min(coreCount(), MOST_DEFAULT_THREADS), canvas) };
}
