/** No more bytes than this are passed to one call. */
const MOST_ARGUMENTS = 1024;

/**
 * A growing list of bytes with WebAssembly's number encodings. It is a plain array, since `push` is fast even in a
 * process's first pipeline, before any of this code has been optimised.
 */
export class ByteWriter {
  readonly written: number[] = [];

  byte(value: number): this {
    this.written.push(value);
    return this;
  }

  bytes(values: readonly number[]): this {
    for (let i = 0; i < values.length; i += MOST_ARGUMENTS) this.written.push(...values.slice(i, i + MOST_ARGUMENTS));
    return this;
  }

  /** Unsigned LEB128. */
  unsigned(value: number): this {
    let rest = value;
    for (; rest > 127; rest >>>= 7) this.written.push((rest & 127) | 128);
    this.written.push(rest);
    return this;
  }

  /** An opcode, and an unsigned number after it. */
  indexed(opcode: number, index: number): this {
    if (index > 127) return this.byte(opcode).unsigned(index);
    this.written.push(opcode, index);
    return this;
  }

  /** Signed LEB128. */
  signed(value: number): this {
    let rest = value;
    for (; rest > 63 || rest < -64; rest >>= 7) this.written.push((rest & 127) | 128);
    return this.byte(rest & 127);
  }

  word(value: number): this {
    this.written.push(value & 255, (value >> 8) & 255, (value >> 16) & 255, value >>> 24);
    return this;
  }

  /** Bytes after their count. */
  sized(values: readonly number[]): this {
    return this.unsigned(values.length).bytes(values);
  }

  name(ascii: string): this {
    return this.sized(Array.from(ascii, (letter) => letter.charCodeAt(0)));
  }
}
