const CAPACITY = 32;

/** A cache that holds the most recently used values, by a key such as their source text. */
export class RecentlyUsed<Value> {
  /** A map keeps the order of insertion, so the first entry is the least recently used. */
  readonly #values = new Map<string, Value>();

  /** Returns the value for a key, and calls `make` for it if the cache does not have it. */
  get(key: string, make: () => Value): Value {
    const values = this.#values;
    const value = values.get(key) ?? make();
    values.delete(key);
    values.set(key, value);
    if (values.size > CAPACITY) values.delete(values.keys().next().value as string);
    return value;
  }
}
