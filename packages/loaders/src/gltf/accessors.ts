import { inSlices, runToEnd, type Steps } from '@tercet/math/internal';
import type { JsonObject } from '../text/json-object.ts';
import type { BufferViews } from './buffer-views.ts';
import type { Gltf } from './document.ts';
import type { DracoAttribute } from './draco.ts';

type Components = Int8Array | Uint8Array | Int16Array | Uint16Array | Uint32Array | Float32Array;
type Indices = Uint16Array | Uint32Array;

interface ComponentType<Values extends Components = Components> {
  new (buffer: ArrayBuffer, byteOffset: number, length: number): Values;
  readonly BYTES_PER_ELEMENT: number;
}

const INDEX_TYPES: Readonly<Record<number, ComponentType>> = { 5121: Uint8Array, 5123: Uint16Array, 5125: Uint32Array };
const TYPES: typeof INDEX_TYPES = { 5120: Int8Array, 5122: Int16Array, ...INDEX_TYPES, 5126: Float32Array };
/** The value that stands for 1 in a normalised accessor. */
const FULL_SCALES = { 5120: 127, 5121: 255, 5122: 32767, 5123: 65535, 5125: 2 ** 32 - 1, 5126: 1 };
const BLOCK_BYTES = 2 ** 16;
const SIZES = { SCALAR: 1, VEC2: 2, VEC3: 3, VEC4: 4, MAT4: 16 };

/** Floats from an accessor's stored values, normalised if it or `normalized` says so. */
function* toFloats(values: Components, accessor: JsonObject, normalized = false): Steps<Float32Array> {
  const floats = values instanceof Float32Array ? values : new Float32Array(values.length);
  const full = normalized || accessor.flag('normalized') ? accessor.choice('componentType', FULL_SCALES) : 1;
  if (floats === values && full === 1) return floats;
  yield* inSlices(values.length, (start, end) => {
    floats.set(values.subarray(start, end), start);
    if (full > 1) for (let i = start; i < end; i++) floats[i] = Math.max(floats[i] / full, -1);
  });
  return floats;
}

/** Floats from an attribute that Draco has decoded. The accessor decides whether they are fractions. */
export function* dracoFloats({ values, normalized }: DracoAttribute, accessor: JsonObject, isFraction: boolean) {
  if (!normalized) return yield* toFloats(values, accessor, isFraction);
  const full = isFraction || accessor.flag('normalized') ? 1 : accessor.choice('componentType', FULL_SCALES);
  return full === 1 ? values : values.map((value) => Math.round(value * full));
}

/** Whether the file stores no values for an accessor, which glTF then fills with zeros. */
export function isAllZeros(accessor: JsonObject): boolean {
  return !accessor.has('bufferView') && !accessor.has('sparse');
}

/** The bytes that an accessor declares, as floats. */
export function declaredBytes(accessor: JsonObject): number {
  return accessor.whole('count') * accessor.choice('type', SIZES) * Float32Array.BYTES_PER_ELEMENT;
}

/** Reads accessors into arrays of their own, so that a model does not keep its file in memory. */
export class Accessors {
  readonly #gltf: Gltf;
  readonly #views: BufferViews;
  readonly #floats = new Map<JsonObject, Float32Array>();
  readonly #fractions = new Map<JsonObject, Float32Array>();
  readonly #indices = new Map<JsonObject, Indices>();
  #block = new ArrayBuffer(0);
  #used = 0;

  constructor(gltf: Gltf, views: BufferViews) {
    this.#gltf = gltf;
    this.#views = views;
  }

  /** How many numbers make an element. Refuses any but the sizes given. */
  sizeOf(accessor: JsonObject, ...sizes: number[]): number {
    const size = accessor.choice('type', SIZES);
    if (sizes.includes(size)) return size;
    throw accessor.fault(`has elements of ${size} numbers where ${sizes.join(' or ')} are needed`);
  }

  /** Reads an accessor with no pause, for data that is small. */
  floats(accessor: JsonObject): Float32Array {
    return runToEnd(this.attribute(accessor, false));
  }

  /** `isFraction` is for colours and weights, whose integers are fractions even where an exporter forgot to say so. */
  *attribute(accessor: JsonObject, isFraction: boolean): Steps<Float32Array> {
    const known = isFraction ? this.#fractions : this.#floats;
    const values = known.get(accessor) ?? (yield* this.#readFloats(accessor, isFraction));
    known.set(accessor, values);
    return values;
  }

  *indices(accessor: JsonObject): Steps<Indices> {
    this.sizeOf(accessor, 1);
    const values = this.#indices.get(accessor) ?? (yield* this.#read(accessor, INDEX_TYPES));
    const indices = values instanceof Uint8Array ? new Uint16Array(values) : (values as Indices);
    this.#indices.set(accessor, indices);
    return indices;
  }

  *#readFloats(accessor: JsonObject, isFraction: boolean): Steps<Float32Array> {
    const values = yield* this.#read(accessor, TYPES);
    if (!isAllZeros(accessor)) return yield* toFloats(values, accessor, isFraction);
    // Zeros need no conversion, and take no real memory until they are written to.
    return values instanceof Float32Array ? values : new Float32Array(values.length);
  }

  *#read(accessor: JsonObject, types: typeof TYPES): Steps<Components> {
    const Type = accessor.choice('componentType', types);
    const size = accessor.choice('type', SIZES);
    const count = accessor.whole('count');
    const values = yield* this.#copy(accessor, Type, count, size, accessor.has('bufferView'));
    const sparse = accessor.object('sparse');
    if (!sparse) return values;

    const changed = sparse.whole('count');
    const where = sparse.required('indices');
    const places = yield* this.#copy(where, where.choice('componentType', INDEX_TYPES), changed, 1);
    const replacements = yield* this.#copy(sparse.required('values'), Type, changed, size);
    for (let i = 0; i < changed; i++) {
      if (places[i] >= count) throw sparse.fault(`replaces element ${places[i]}, and there are ${count}`);
      for (let k = 0; k < size; k++) values[places[i] * size + k] = replacements[i * size + k];
    }
    return values;
  }

  /**
   * Copies bytes and not values, so that the data need not be aligned. An accessor that is not `stored` is all zeros.
   */
  *#copy(from: JsonObject, Type: ComponentType, count: number, size: number, stored = true): Steps<Components> {
    const width = size * Type.BYTES_PER_ELEMENT;
    const view = stored ? from.item('bufferView', this.#gltf.bufferViews) : undefined;
    const source = view && this.#views(view).subarray(from.whole('byteOffset', 0));
    const stride = view?.whole('byteStride', 0) || width;
    if (stride < width) throw from.fault(`has elements of ${width} bytes, only ${stride} apart`);
    if (source && (count - 1) * stride + width > source.length)
      throw from.fault('runs past the end of its buffer view');
    this.#gltf.reading.spend('modelBytes', count * size * Float32Array.BYTES_PER_ELEMENT);

    const target = this.#allocate(count * width);
    const values = new Type(target.buffer, target.byteOffset, count * size);
    if (!source) return values;
    yield* inSlices(count, (start, end) => {
      if (stride === width) target.set(source.subarray(start * width, end * width), start * width);
      else
        for (let i = start; i < end; i++)
          for (let k = 0; k < width; k++) target[i * width + k] = source[i * stride + k];
    });
    return values;
  }

  /**
   * Small arrays share larger blocks. In a model of many parts, making a buffer for each would take much of the loading
   * time.
   */
  #allocate(bytes: number): Uint8Array<ArrayBuffer> {
    if (bytes > BLOCK_BYTES / 16) return new Uint8Array(bytes);
    if (this.#used + bytes > this.#block.byteLength) [this.#block, this.#used] = [new ArrayBuffer(BLOCK_BYTES), 0];
    const start = this.#used;
    this.#used += 4 * Math.ceil(bytes / 4);
    return new Uint8Array(this.#block, start, bytes);
  }
}
