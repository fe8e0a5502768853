import { load } from '../model/model.fixture.ts';

const COMPONENT_TYPES = {
  Int8Array: 5120,
  Uint8Array: 5121,
  Int16Array: 5122,
  Uint16Array: 5123,
  Uint32Array: 5125,
  Float32Array: 5126,
};
const TYPES = { 1: 'SCALAR', 2: 'VEC2', 3: 'VEC3', 4: 'VEC4', 16: 'MAT4' };

export const TRIANGLE = [0, 0, 0, 1, 0, 0, 0, 1, 0];

/** Writes glTF files for tests. It starts as one node with one triangle. */
export class GltfWriter {
  json = { asset: { version: '2.0' }, accessors: [], bufferViews: [], nodes: [{ mesh: 0 }], scenes: [{ nodes: [0] }] };
  data = Buffer.alloc(0);

  constructor(positions = TRIANGLE) {
    this.primitive = { attributes: { POSITION: this.accessor(positions, 3) } };
    this.json.meshes = [{ primitives: [this.primitive] }];
  }

  /** Nothing is aligned, which is against the rules and happens. */
  view(values, fields = {}) {
    const place = { buffer: 0, byteOffset: this.data.length, byteLength: values.byteLength };
    this.data = Buffer.concat([this.data, new Uint8Array(values.buffer, values.byteOffset, values.byteLength)]);
    return this.json.bufferViews.push({ ...place, ...fields }) - 1;
  }

  accessor(numbers, size, fields = {}) {
    const values = Array.isArray(numbers) ? Float32Array.from(numbers) : numbers;
    const layout = {
      componentType: COMPONENT_TYPES[values.constructor.name],
      type: TYPES[size],
      count: values.length / size,
    };
    return this.json.accessors.push({ bufferView: this.view(values), ...layout, ...fields }) - 1;
  }

  attribute(name, numbers, size, fields = {}) {
    this.primitive.attributes[name] = this.accessor(numbers, size, fields);
    return this;
  }

  with(json) {
    Object.assign(this.json, json);
    return this;
  }

  text(uri = `data:application/octet-stream;base64,${this.data.toString('base64')}`) {
    return JSON.stringify({ buffers: [{ byteLength: this.data.length, uri }], ...this.json }, null, 1);
  }

  glb() {
    const json = Buffer.from(JSON.stringify({ buffers: [{ byteLength: this.data.length }], ...this.json }));
    const words = (...values) => new Uint8Array(Uint32Array.from(values).buffer);
    const header = words(0x46546c67, 2, 28 + json.length + this.data.length, json.length, 0x4e4f534a);
    return new Uint8Array(Buffer.concat([header, json, words(this.data.length, 0x004e4942), this.data]));
  }

  load(files = {}, options = {}) {
    return load('a.glb', this.glb(), files, options);
  }
}
