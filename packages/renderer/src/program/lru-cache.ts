/**
 * A map that forgets its least recently used entry when it is full. A forgotten program is not disposed of, since
 * something may still draw with it: its pipelines are freed once it is garbage.
 */
export class LruCache<Value> {
  /** A `Map` keeps the order of insertion, so the first entry is the least recently used. */
  readonly #entries = new Map<string, Value>();
  readonly #capacity: number;

  constructor(capacity: number) {
    this.#capacity = capacity;
  }

  /** Gives the value for a key, and calls `create` for it if there is none. */
  get(key: string, create: () => Value): Value {
    const entries = this.#entries;
    const value = entries.get(key) ?? create();
    entries.delete(key);
    entries.set(key, value);
    if (entries.size > this.#capacity) entries.delete(entries.keys().next().value as string);
    return value;
  }
}
