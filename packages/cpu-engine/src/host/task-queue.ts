import type { ThreadPool } from './thread-pool.ts';

/**
 * A resource that queued work may use. Tasks get rising numbers, called tickets, and `ticket` is that of the last task
 * that uses it.
 */
export interface Tracked {
  ticket: number;
}

/** Keeps calls in order without blocking. A task runs once no frame is being drawn and those before it have run. */
export class TaskQueue {
  /** How often the threads have been found idle with tasks waiting, because the calling thread was busy. */
  starvations = 0;
  readonly #pool: ThreadPool;
  readonly #tasks: (() => void)[] = [];
  #added = 0;
  #started = 0;

  constructor(pool: ThreadPool) {
    this.#pool = pool;
    pool.onProgress = () => this.advance();
  }

  /** The ticket that the next task will get. */
  get nextTicket(): number {
    return this.#added + 1;
  }

  add(task: () => void): number {
    this.#noteStarvation();
    this.#tasks.push(task);
    const ticket = ++this.#added;
    this.advance();
    return ticket;
  }

  advance(): void {
    while (!this.#pool.busy) {
      const task = this.#tasks.shift();
      if (!task) {
        this.#pool.rest();
        return;
      }
      this.#started++;
      task();
    }
  }

  hasRun(ticket: number): boolean {
    if (ticket <= this.#started) return true;
    this.#noteStarvation();
    this.advance();
    return ticket <= this.#started;
  }

  #noteStarvation(): void {
    if (this.#tasks.length > 0 && !this.#pool.busy) this.starvations++;
  }

  /** Writes at once if nothing queued uses the resource, and else queues a copy of the data. */
  write<Data extends Uint8Array | Float32Array>(resource: Tracked, data: Data, write: (data: Data) => void): void {
    if (this.hasRun(resource.ticket)) {
      write(data);
      return;
    }
    // A Node `Buffer`'s own `slice` would not copy.
    const copy = Uint8Array.prototype.slice.call(data) as Data;
    resource.ticket = this.add(() => write(copy));
  }

  clear(): void {
    this.#tasks.length = 0;
  }
}
