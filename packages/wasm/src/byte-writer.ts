/** Up to so many bytes are copied sooner by a loop than by a call. */
const FEW_BYTES = 8;

/** A growing buffer with WebAssembly's number encodings. */
export class ByteWriter {
  #buffer = new Uint8Array(64);
  #length = 0;

  get written(): Uint8Array<ArrayBuffer> {
    return this.#buffer.subarray(0, this.#length);
  }

  #reserve(count: number): void {
    if (this.#length + count <= this.#buffer.length) return;
    const larger = new Uint8Array((this.#length + count) * 2);
    larger.set(this.#buffer);
    this.#buffer = larger;
  }

  byte(value: number): this {
    if (this.#length === this.#buffer.length) this.#reserve(1);
    this.#buffer[this.#length++] = value;
    return this;
  }

  bytes(values: ArrayLike<number>): this {
    this.#reserve(values.length);
    if (values.length > FEW_BYTES) this.#buffer.set(values, this.#length);
    else for (let i = 0; i < values.length; i++) this.#buffer[this.#length + i] = values[i];
    this.#length += values.length;
    return this;
  }

  /** Unsigned LEB128. */
  unsigned(value: number): this {
    let rest = value;
    for (; rest > 127; rest >>>= 7) this.byte(rest | 128);
    return this.byte(rest);
  }

  /** Signed LEB128. */
  signed(value: number): this {
    let rest = value;
    for (; rest > 63 || rest < -64; rest >>= 7) this.byte(rest | 128);
    return this.byte(rest & 127);
  }

  word(value: number): this {
    return this.bytes([value, value >> 8, value >> 16, value >> 24]);
  }

  /** Bytes after their count. */
  sized(values: ArrayLike<number>): this {
    return this.unsigned(values.length).bytes(values);
  }

  name(ascii: string): this {
    return this.sized(Array.from(ascii, (letter) => letter.charCodeAt(0)));
  }
}
