import { coreCount } from '@tercet/image/internal';
import { writePackingTable } from '../flow/packing.ts';
import { FunctionTable } from './function-table.ts';
import { Heap } from './heap.ts';
import { requireWebAssembly } from './require-webassembly.ts';
import { TaskQueue } from './task-queue.ts';
import { ThreadPool } from './thread-pool.ts';

export const MAX_THREADS = 64;
/** The most threads that are used by default. More seldom help, and each takes time to start. */
const MOST_DEFAULT_THREADS = 16;
/**
 * Starting a worker takes the calling thread about 3 ms, which one small picture does not win back from more than this
 * many. So by default the rest join only an engine that is still there after a while.
 */
const FIRST_THREADS = 8;
const LATE_THREADS_MS = 1000;

/** One memory, the threads that work in it, and the queue that feeds them. */
export interface Engine {
  readonly heap: Heap;
  readonly table: FunctionTable;
  readonly pool: ThreadPool;
  readonly queue: TaskQueue;
}

/** Work that has been written into the heap, and that every thread runs as `kernel(thread, record)`. */
export interface Launch {
  /** The kernel's slot in the function table. */
  readonly slot: number;
  readonly record: number;
  /** How many threads have anything to do, if not all. The others may still be started, and must then return. */
  readonly threads?: number;
  /** Called when the threads are done, to free what was written. */
  finish(): void;
}

/** With no threads, or where they cannot share memory, the calling thread does the work. */
export async function startEngine(asked?: number): Promise<Engine> {
  const threads = asked ?? Math.min(coreCount(), FIRST_THREADS);
  requireWebAssembly();
  // Browsers have shared memory only in pages that are cross-origin isolated.
  const shared = threads > 0 && typeof SharedArrayBuffer === 'function' && globalThis.crossOriginIsolated !== false;
  const heap = new Heap(shared);
  writePackingTable(heap.words);
  const table = new FunctionTable(heap);
  const pool = new ThreadPool(heap, table);
  try {
    const started = pool.start(shared ? threads : 0);
    // This takes about as long as the workers do to start.
    table.addFrameKernel();
    await started;
    if (asked === undefined) pool.growLater(Math.min(coreCount(), MOST_DEFAULT_THREADS) - threads, LATE_THREADS_MS);
  } catch (error) {
    pool.stop();
    throw error;
  }
  return { heap, table, pool, queue: new TaskQueue(pool) };
}

/** Drops all queued work, and ends the threads even if they are busy. */
export function stopEngine({ queue, pool }: Engine): void {
  queue.clear();
  pool.stop();
}
