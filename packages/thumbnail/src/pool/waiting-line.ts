/** Lends some items to callers in the order in which they asked. */
export class WaitingLine<Item> {
  readonly #free: Item[];
  readonly #waiting = new Set<(item: Item) => void>();

  constructor(items: readonly Item[]) {
    this.#free = [...items];
  }

  /** How many callers would be waiting if one more came. */
  get lengthWithOneMore(): number {
    return this.#free.length > 0 ? 0 : this.#waiting.size + 1;
  }

  /** Resolves when an item is free. An abort takes the caller out of the line. */
  async take(signal?: AbortSignal): Promise<Item> {
    signal?.throwIfAborted();
    // The item that came back last is the warmest.
    if (this.#free.length > 0) return this.#free.pop() as Item;
    return new Promise((resolve, reject) => {
      const serve = (item: Item) => {
        signal?.removeEventListener('abort', leave);
        resolve(item);
      };
      const leave = () => {
        this.#waiting.delete(serve);
        reject(signal?.reason);
      };
      signal?.addEventListener('abort', leave, { once: true });
      this.#waiting.add(serve);
    });
  }

  giveBack(item: Item): void {
    const [next] = this.#waiting;
    if (!next) return void this.#free.push(item);
    this.#waiting.delete(next);
    next(item);
  }
}
