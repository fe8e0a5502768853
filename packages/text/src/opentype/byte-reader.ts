import { FileError } from '@tercet/files';

/** Reads big-endian numbers in turn. Reading past the end is an error that names the file and the part. */
export class ByteReader {
  at = 0;
  readonly bytes: Uint8Array;
  readonly #file: string;
  readonly #part: string;

  constructor(bytes: Uint8Array, file: string, part: string) {
    this.bytes = bytes;
    this.#file = file;
    this.#part = part;
  }

  /** Moves on by `count` bytes, and returns the position from before the move. */
  skip(count: number): number {
    const { at } = this;
    if (at + count > this.bytes.length) throw new FileError('truncated', this.#file, `${this.#part} ends too soon`);
    this.at += count;
    return at;
  }

  seek(at: number): this {
    this.at = at;
    return this;
  }

  take(count: number): Uint8Array {
    return this.bytes.subarray(this.skip(count), this.at);
  }

  u8(): number {
    return this.bytes[this.skip(1)];
  }

  u16(): number {
    const at = this.skip(2);
    return (this.bytes[at] << 8) | this.bytes[at + 1];
  }

  i16(): number {
    return (this.u16() << 16) >> 16;
  }

  u32(): number {
    return this.u16() * 0x10000 + this.u16();
  }

  tag(): string {
    return String.fromCharCode(...this.take(4));
  }
}
