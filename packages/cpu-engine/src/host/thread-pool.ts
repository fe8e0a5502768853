import { RenderError } from '@tercet/commands';
import { runRows } from '@tercet/image/internal';
import { CONTROL, THREAD } from '../layout/records.ts';
import type { FunctionTable } from './function-table.ts';
import type { Heap } from './heap.ts';
import { type Decoding, type DrawingWorker, decodeInto, startWorker } from './worker.ts';

/** The fewest bytes of new memory for which it pays to have a worker touch the pages. */
const LEAST_TOUCHED = 2 ** 21;

/** A byte of compressed data takes about as long as this many pixels. */
const PIXELS_PER_BYTE = 3;

const costOf = ({ program: { width, height, pieces } }: Decoding) =>
  pieces.reduce((sum, { bytes }) => sum + PIXELS_PER_BYTE * bytes.length, width * height);

/** The threads that run kernels: some workers, or else the calling thread. All run the same one at a time. */
export class ThreadPool {
  /** Called when a kernel may have been finished. */
  onProgress = (): void => {};
  /** Rejects if a worker fails. */
  readonly lost: Promise<string>;
  readonly #heap: Heap;
  readonly #table: FunctionTable;
  /** The address of each `THREAD`. */
  readonly #records: number[] = [];
  readonly #workers: DrawingWorker[] = [];
  /** Stops each timer and each worker that is on its way to joining. */
  readonly #comers = new Set<() => void>();
  #fail = (_reason: string): void => {};
  #held = true;
  /** For each worker, roughly how much it has been given to decode. It is empty while they do other work. */
  #loads: number[] = [];

  constructor(heap: Heap, table: FunctionTable) {
    this.#heap = heap;
    this.#table = table;
    this.lost = new Promise((_, reject) => {
      this.#fail = (reason) => reject(new RenderError('driver-error', `A drawing thread failed: ${reason}`));
    });
  }

  get size(): number {
    return this.#records.length;
  }

  /** Whether kernels run on the calling thread, where nothing can stop one but the kernel itself. */
  get runsHere(): boolean {
    return this.#workers.length === 0;
  }

  get #working(): Int32Array {
    return new Int32Array(this.#heap.bytes.buffer, CONTROL.working, 1);
  }

  get busy(): boolean {
    return this.#workers.length > 0 && Atomics.load(this.#heap.words, CONTROL.working / 4) > 0;
  }

  /** Where workers are refused, as by a content security policy, the calling thread draws. */
  async start(workers: number): Promise<void> {
    const started = Array.from({ length: workers }, () => this.#addWorker());
    await Promise.all(started).catch(() => this.stop());
    this.rest();
    while (this.size < Math.max(1, this.#workers.length)) this.#addRecord();
    // The workers link the modules that there are so far while the calling thread prepares the first frame.
    const links = this.runsHere ? [] : this.#table.takeLinks();
    for (const worker of this.#workers) worker.post({ memory: this.#heap.memory, links });
    this.#heap.onFresh = (start, end) => this.#touch(start, end);
  }

  #addRecord(): void {
    const record = this.#heap.allocateZeros(THREAD.bytes, 'a thread');
    this.#heap.write(record, THREAD, { index: this.size });
    this.#records.push(record);
  }

  /** Starts more workers after so many milliseconds. Work that has been written by then is done without them. */
  growLater(count: number, delay: number): void {
    if (count <= 0 || this.runsHere) return;
    const timer = setTimeout(() => {
      try {
        for (let i = 0; i < count; i++) this.#addLateWorker();
      } catch {
        // The pool does without those that are refused.
      }
    }, delay);
    timer.unref?.();
    this.#comers.add(() => clearTimeout(timer));
  }

  #addLateWorker(): void {
    const stop = () => worker.stop();
    const worker = startWorker({
      onMessage: () => {
        if (!this.#comers.delete(stop)) return this.onProgress();
        this.#addRecord();
        this.#workers.push(worker);
        worker.holdProcess(this.#held);
        worker.post({ memory: this.#heap.memory, links: this.#table.liveLinks });
      },
      onFailure: (reason) => this.#workers.includes(worker) && this.#fail(reason),
    });
    worker.holdProcess(false);
    this.#comers.add(stop);
  }

  /** Page faults are most of what it costs to fill a new texture or buffer, so idle workers take some of them. */
  #touch(start: number, end: number): void {
    // While images are being decoded, the next texture is likely to be filled by a worker too.
    if (this.#loads.length > 0 && this.busy) return;
    const helpers = this.#workers.slice(0, Math.min(Math.max(1, this.size - 1), (end - start) / LEAST_TOUCHED));
    const cut = (i: number) => Math.floor(start + ((end - start) * i) / helpers.length);
    for (const [i, worker] of helpers.entries()) worker.post({ touch: [cut(i), cut(i + 1)] });
  }

  #addWorker(): Promise<void> {
    return new Promise((resolve, reject) => {
      const worker = startWorker({
        onMessage: () => {
          resolve();
          this.onProgress();
        },
        onFailure: (reason) => {
          reject(reason);
          if (this.size > 0 && this.#workers.includes(worker)) this.#fail(reason);
        },
      });
      this.#workers.push(worker);
    });
  }

  #hold(held: boolean): void {
    if (held !== this.#held) for (const worker of this.#workers) worker.holdProcess(held);
    this.#held = held;
  }

  /** Starts the kernel in a slot on at least the first `threads`. With no workers, it is done on return. */
  run(slot: number, record: number, threads = this.size): void {
    const links = this.#table.takeLinks();
    if (this.runsHere) {
      this.#table.linkHere(links);
      this.#table.callHere(slot, this.#records[0], record);
      return;
    }
    this.#hold(true);
    this.#loads.length = 0;
    // Every worker must hear of new modules.
    const count = links.length > 0 ? this.size : threads;
    Atomics.store(this.#working, 0, count);
    for (let i = 0; i < count; i++) this.#workers[i].post({ links, slot, thread: this.#records[i], record });
  }

  /**
   * Has one thread decode an image and then run a kernel. Unlike `run`, this may be called while the threads are busy,
   * and the others go on with their own images.
   */
  decode(decoding: Decoding, slot: number, record: number): void {
    if (this.runsHere) {
      decodeInto(this.#heap.bytes, decoding, runRows);
      this.run(slot, record);
      return;
    }
    if (!this.busy || this.#loads.length === 0) this.#loads = this.#workers.map(() => 0);
    const index = this.#loads.indexOf(Math.min(...this.#loads));
    this.#loads[index] += costOf(decoding);
    this.#hold(true);
    Atomics.add(this.#working, 0, 1);
    const links = this.#table.takeLinks();
    for (const worker of links.length > 0 ? this.#workers : []) worker.post({ links });
    this.#workers[index].post({ links: [], slot, thread: this.#records[index], record, decoding });
  }

  /** Blocks until the kernel is done, or for so many milliseconds. */
  wait(timeout: number): void {
    const working = this.#working;
    const left = Atomics.load(working, 0);
    if (left > 0 && Atomics.wait(working, 0, left, timeout) === 'not-equal') this.wait(timeout);
  }

  /** Lets a Node process end. */
  rest(): void {
    this.#hold(false);
  }

  stop(): void {
    for (const stop of this.#comers) stop();
    this.#comers.clear();
    for (const worker of this.#workers.splice(0)) worker.stop();
  }
}
