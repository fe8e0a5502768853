import { inSlices, type Steps } from '@tercet/math/internal';
import type { NumberList } from '../mesh/number-list.ts';
import type { Reading } from '../reading/reading.ts';
import { Scanner } from '../text/scanner.ts';
import { type PlyElement, type PlyHeader, type PlyType, TYPE_BYTES } from './ply-header.ts';

/** Where one property goes: row r lands at `values[r * stride + offset]`. */
export interface Column {
  values: Float32Array | Float64Array | Int32Array;
  stride: number;
  offset: number;
}

/** Where a list property goes: every row's items in turn, and each row's length. */
export interface ListColumn {
  items: { push(value: number): void };
  lengths: NumberList<Int32Array>;
}

/** By property name. */
export interface Destinations {
  columns?: ReadonlyMap<string, Column>;
  lists?: ReadonlyMap<string, ListColumn>;
}

/** Reads the rows of each element in turn, in any of the three encodings. */
export class PlyBody {
  readonly #bytes: Uint8Array;
  readonly #view: DataView;
  readonly #scanner: Scanner | undefined;
  readonly #littleEndian: boolean;
  readonly #reading: Reading;
  #position: number;
  #element = '';

  /** Refuses a header that promises more than the file can hold, so that its counts are safe to allocate by. */
  constructor(bytes: Uint8Array, header: PlyHeader, reading: Reading) {
    this.#bytes = bytes;
    this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.#littleEndian = header.encoding === 'binary_little_endian';
    this.#reading = reading;
    this.#position = header.bodyStart;
    if (header.encoding === 'ascii') {
      this.#scanner = new Scanner(bytes);
      this.#scanner.position = header.bodyStart;
    }
    // In text, each value but the last takes at least a digit and a space.
    let least = header.bodyStart - (this.#scanner ? 1 : 0);
    for (const { name, count, properties } of header.elements) {
      this.#element = name;
      for (const { type, lengthType } of properties)
        least += count * (this.#scanner ? 2 : TYPE_BYTES[lengthType ?? type]);
      if (least > bytes.length) throw this.#cutOff();
    }
  }

  /** Reads the next element. Properties without a destination are passed over. */
  *read({ name, count, properties }: PlyElement, destinations: Destinations): Steps {
    this.#element = name;
    if (properties.length === 0) return;
    const lists = properties.map((property) => destinations.lists?.get(property.name));
    const columns = properties.map((property) => destinations.columns?.get(property.name));
    // A row of a Gaussian splat has some sixty values, so a step is a number of values and not of rows.
    let row = 0;
    yield* inSlices(count * properties.length, (_, end) => {
      for (; row * properties.length < end; row++) {
        for (let p = 0; p < properties.length; p++) {
          const { type, lengthType } = properties[p];
          if (lengthType) {
            const length = this.#value(lengthType);
            if (!Number.isInteger(length) || length < 0)
              throw this.#reading.corrupt(`${name} ${row} has a list of length ${length}`);
            const list = lists[p];
            list?.lengths.push(length);
            for (let i = 0; i < length; i++) {
              const value = this.#value(type);
              list?.items.push(value);
            }
          } else {
            const value = this.#value(type);
            const column = columns[p];
            if (column) column.values[row * column.stride + column.offset] = value;
          }
        }
        // A row is a line, and some programs write more on it than their header declares.
        this.#scanner?.skipLine();
      }
    });
  }

  #value(type: PlyType): number {
    const scanner = this.#scanner;
    if (!scanner) return this.#binaryValue(type);
    if (!scanner.nextWord()) throw this.#cutOff();
    const value = scanner.numberOrNaN();
    if (value === undefined)
      throw this.#reading.corrupt(`a ${this.#element} has a value that is not a number`, scanner.line());
    return value;
  }

  #binaryValue(type: PlyType): number {
    const view = this.#view;
    const little = this.#littleEndian;
    switch (type) {
      case 'float32':
        return view.getFloat32(this.#advance(4), little);
      case 'uint8':
        return view.getUint8(this.#advance(1));
      case 'int32':
        return view.getInt32(this.#advance(4), little);
      case 'uint32':
        return view.getUint32(this.#advance(4), little);
      case 'float64':
        return view.getFloat64(this.#advance(8), little);
      case 'int8':
        return view.getInt8(this.#advance(1));
      case 'int16':
        return view.getInt16(this.#advance(2), little);
      case 'uint16':
        return view.getUint16(this.#advance(2), little);
      case 'int64':
        return Number(view.getBigInt64(this.#advance(8), little));
      case 'uint64':
        return Number(view.getBigUint64(this.#advance(8), little));
    }
  }

  /** Takes some bytes and says where they start. */
  #advance(size: number): number {
    this.#position += size;
    if (this.#position > this.#bytes.length) throw this.#cutOff();
    return this.#position - size;
  }

  #cutOff(): Error {
    return this.#reading.truncated(`the PLY data stops before its last ${this.#element}`);
  }
}
