type Numbers = Float32Array | Float64Array | Int32Array;

/** A typed array that grows, for formats that do not say how much is coming. */
export class NumberList<T extends Numbers> {
  length = 0;
  #values: T;
  readonly #Type: new (
    length: number,
  ) => T;

  constructor(Type: new (length: number) => T) {
    this.#Type = Type;
    this.#values = new Type(16);
  }

  push(value: number): void {
    if (this.length === this.#values.length) {
      const grown = new this.#Type(this.length * 2);
      grown.set(this.#values);
      this.#values = grown;
    }
    this.#values[this.length++] = value;
  }

  /** Pushes `value` until the list has this length. */
  padTo(length: number, value: number): void {
    while (this.length < length) this.push(value);
  }

  /** The numbers so far, not copied. */
  view(): T {
    return this.#values.subarray(0, this.length) as T;
  }
}

export const floatList = () => new NumberList<Float32Array>(Float32Array);
export const doubleList = () => new NumberList<Float64Array>(Float64Array);
export const intList = () => new NumberList<Int32Array>(Int32Array);
