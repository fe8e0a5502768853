import { fail } from '@tercet/commands/internal';
import { type Box, box, type Numbers } from '@tercet/math';
import { DataBuffer, type Topology } from '@tercet/renderer';
import { checkTopology } from '@tercet/renderer/internal';
import {
  checkGeometry,
  type GeometryData,
  type GeometryGroup,
  inputsOf,
  type MorphTarget,
  toIndices,
} from './geometry-data.ts';

/** One vertex attribute, in a buffer of its own. */
export interface VertexInput {
  readonly buffer: DataBuffer<Float32Array | Uint16Array>;
  readonly components: number;
}

/** Is told when a geometry is edited for the first time. From then on, its `version` shows each further edit. */
export interface EditWatcher {
  onFirstEdit(): void;
}

const toFloats = (values: Numbers) => (values instanceof Float32Array ? values : Float32Array.from(values));

/**
 * Triangles with counter-clockwise fronts, or else points or lines. Any number of meshes may share it. Typed arrays of
 * the kinds that it gives back are kept, not copied.
 *
 * @example
 * const triangle = new Geometry({ positions: [0, 0, 0, 1, 0, 0, 0, 1, 0] });
 * triangle.positions[7] = 2;
 * triangle.update();
 */
export class Geometry {
  /** @internal Its vertex attributes, by the names that shaders use. */
  readonly inputs = new Map<string, VertexInput>();
  /** @internal */
  indexBuffer: DataBuffer<Uint16Array | Uint32Array> | undefined;
  /** @internal Rises with every update. */
  version = 0;
  /** @internal Rises when an input comes, goes or changes its number of components. */
  layoutVersion = 0;
  #data: GeometryData = { positions: [] };
  #bounds: Box | undefined;
  #derived: WeakRef<Geometry>[] = [];
  #watchers: readonly WeakRef<EditWatcher>[] = NONE;
  #disposed = false;

  constructor(data: GeometryData) {
    this.#set({ ...data, positions: data?.positions });
  }

  get positions(): Float32Array {
    return this.#data.positions as Float32Array;
  }

  get normals(): Float32Array | undefined {
    return this.#data.normals as Float32Array | undefined;
  }

  get uvs(): Float32Array | undefined {
    return this.#data.uvs as Float32Array | undefined;
  }

  get uvs1(): Float32Array | undefined {
    return this.#data.uvs1 as Float32Array | undefined;
  }

  get tangents(): Float32Array | undefined {
    return this.#data.tangents as Float32Array | undefined;
  }

  get colors(): Float32Array | undefined {
    return this.#data.colors as Float32Array | undefined;
  }

  get joints(): Uint16Array | undefined {
    return this.#data.joints as Uint16Array | undefined;
  }

  get weights(): Float32Array | undefined {
    return this.#data.weights as Float32Array | undefined;
  }

  get attributes(): Readonly<Record<string, Float32Array>> {
    return (this.#data.attributes ?? {}) as Record<string, Float32Array>;
  }

  get indices(): Uint16Array | Uint32Array | undefined {
    return this.indexBuffer?.data;
  }

  get topology(): Topology | undefined {
    return this.#data.topology;
  }

  get groups(): readonly GeometryGroup[] {
    return this.#data.groups ?? NONE;
  }

  get morphTargets(): readonly MorphTarget[] {
    return this.#data.morphTargets ?? NONE;
  }

  get vertexCount(): number {
    return this.positions.length / 3;
  }

  /** It is 0 for points and lines. */
  get triangleCount(): number {
    return this.#data.topology ? 0 : (this.indices?.length ?? this.vertexCount) / 3;
  }

  /** Around its positions. */
  get bounds(): Box {
    this.#bounds ??= box.fromPoints(this.positions);
    return this.#bounds;
  }

  /**
   * Replaces the parts that are named, and uploads only those. A part may be the same array with new numbers, have a
   * new length, or be `undefined` to go. With no argument, every array was written to.
   */
  update(changes: Partial<GeometryData> = this.#data): void {
    if (this.#disposed) fail('released-resource', 'A geometry was updated after dispose(). Make a new one.');
    this.#set(changes);
    this.version++;
    for (const watcher of this.#watchers) watcher.deref()?.onFirstEdit();
    this.#watchers = NONE;
  }

  /** Frees the renderers' copies at once. Drawing it afterwards is an error. */
  dispose(): void {
    this.#disposed = true;
    for (const { buffer } of this.inputs.values()) buffer.dispose();
    this.indexBuffer?.dispose();
    for (const derived of this.#derived.splice(0)) derived.deref()?.dispose();
  }

  /** @internal All its parts, as it keeps them. */
  get data(): GeometryData {
    return this.#data;
  }

  /** @internal */
  watch(watcher: WeakRef<EditWatcher>): void {
    const watchers = this.#watchers;
    if (watchers[watchers.length - 1] !== watcher) this.#addWatcher(watcher);
  }

  /** @internal A geometry that is disposed of with this one. */
  derive(data: GeometryData): Geometry {
    const derived = new Geometry(data);
    if (this.#derived.length % 64 === 63) this.#derived = this.#derived.filter((held) => held.deref());
    this.#derived.push(new WeakRef(derived));
    if (this.#disposed) derived.dispose();
    return derived;
  }

  #addWatcher(watcher: WeakRef<EditWatcher>): void {
    if (!this.#watchers.includes(watcher)) this.#watchers = [...this.#watchers.filter((held) => held.deref()), watcher];
  }

  #set(changes: Partial<GeometryData>): void {
    // In V8, adding keys to a spread copy is slow enough to take a tenth of the time to load a model of many parts.
    const data: { -readonly [Part in keyof GeometryData]: GeometryData[Part] } = Object.assign({}, this.#data, changes);
    if (data.topology) data.topology = checkTopology(data.topology);
    checkGeometry(data, 'indices' in changes || data.positions?.length < this.#data.positions.length);
    const vertices = data.positions.length / 3;
    if (data.attributes) data.attributes = { ...data.attributes };
    const gone = new Set(this.inputs.keys());
    for (const { name, part, values, store } of inputsOf(data)) {
      const array =
        name !== 'joints' ? toFloats(values) : values instanceof Uint16Array ? values : Uint16Array.from(values);
      const known = this.inputs.get(name);
      const components = vertices ? array.length / vertices : (known?.components ?? 0);
      const buffer = known?.buffer ?? new DataBuffer(array);
      store(array);
      gone.delete(name);
      if (part in changes) buffer.data = array;
      if (known?.components !== components) this.#setInput(name, { buffer, components });
    }
    for (const name of gone) this.#setInput(name, undefined);
    if ('indices' in changes) data.indices = this.#setIndices(data.indices && toIndices(data.indices, vertices));
    if ('positions' in changes) this.#bounds = undefined;
    this.#data = data;
  }

  #setInput(name: string, input: VertexInput | undefined): void {
    this.layoutVersion++;
    if (input) return void this.inputs.set(name, input);
    this.inputs.get(name)?.buffer.dispose();
    this.inputs.delete(name);
  }

  #setIndices(indices: Uint16Array | Uint32Array | undefined): Numbers | undefined {
    if (indices && this.indexBuffer) this.indexBuffer.data = indices;
    else {
      this.indexBuffer?.dispose();
      this.indexBuffer = indices && new DataBuffer(indices);
    }
    return indices;
  }
}

const NONE: readonly never[] = [];
