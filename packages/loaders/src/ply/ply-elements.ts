import { inSlices, type Steps, someInSlices } from '@tercet/math/internal';
import { floatList, intList } from '../mesh/number-list.ts';
import { forEachFace, type Polygons } from '../mesh/polygons.ts';
import { guessFullScale, linearizeColors } from '../mesh/srgb.ts';
import type { Reading } from '../reading/reading.ts';
import type { Column, ListColumn, PlyBody } from './ply-body.ts';
import type { PlyElement, PlyType } from './ply-header.ts';

export interface Vertices {
  positions: Float64Array;
  normals?: Float32Array;
  uvs?: Float32Array;
  colors?: Float32Array;
}

export interface Faces extends Polygons {
  /** For each corner, as MeshLab writes them. */
  uvs?: Float32Array;
  /** For each face. */
  colors?: Float32Array;
  /** For each face, which of the header's textures it has. It is negative for a face that has none. */
  textures?: Int32Array;
}

/** The spellings that programs use, most common first. */
const UV_NAMES = ['s t', 'u v', 'texture_u texture_v', 'texture_s texture_t'];
const COLOR_NAMES = ['red green blue', 'r g b', 'diffuse_red diffuse_green diffuse_blue'];
/** A Gaussian splat's colour is 0.5 plus this times its first spherical harmonic. */
export const FIRST_HARMONIC = 0.28209479177387814;

/** Collects the scalar properties of one element into interleaved arrays. */
export class Columns {
  readonly columns = new Map<string, Column>();
  readonly #element: PlyElement;

  constructor(element: PlyElement) {
    this.#element = element;
  }

  #typeOf(name: string) {
    return this.#element.properties.find((property) => property.name === name && !property.lengthType)?.type;
  }

  /** The first of some spellings whose properties are all there. */
  find(spellings: string[]): string[] | undefined {
    return spellings.map((names) => names.split(' ')).find((names) => names.every((name) => this.#typeOf(name)));
  }

  /** An array that these properties will be read into. */
  collect<T extends Column['values']>(names: string[], Type: new (length: number) => T): T {
    const values = new Type(this.#element.count * names.length);
    for (const [offset, name] of names.entries()) this.columns.set(name, { values, stride: names.length, offset });
    return values;
  }

  floats(spellings: string[]): Float32Array | undefined {
    const names = this.find(spellings);
    return names && this.collect(names, Float32Array);
  }

  /** Returns the steps that give the linear colours. Run them once the element has been read. */
  colors(): Steps<Float32Array> | undefined {
    const plain = this.find(COLOR_NAMES);
    const names = plain ?? this.find(['f_dc_0 f_dc_1 f_dc_2']);
    if (!names) return undefined;
    const [alpha] = this.find(['alpha', 'a', 'diffuse_alpha']) ?? ['alpha'];
    const values = this.collect([...names, alpha], Float32Array);
    return plain ? plainColors(values, this.#typeOf(names[0]), this.#typeOf(alpha)) : splatColors(values);
  }
}

function* plainColors(values: Float32Array, type: PlyType | undefined, alphaType = type): Steps<Float32Array> {
  const isFloat = (each: PlyType | undefined) => each?.startsWith('float');
  const isWide = type === 'uint16' && (yield* someInSlices(values.length, (i) => values[i] > 255));
  const full = isFloat(type) ? yield* guessFullScale(values) : isWide ? 65535 : 255;
  return yield* linearizeColors(values, full, alphaType === type ? full : isFloat(alphaType) ? 1 : 255);
}

function* splatColors(values: Float32Array): Steps<Float32Array> {
  yield* inSlices(values.length, (start, end) => {
    for (let i = start; i < end; i++) if (i % 4 < 3) values[i] = 0.5 + FIRST_HARMONIC * values[i];
  });
  return yield* linearizeColors(values, 1);
}

export function* readVertices(body: PlyBody, element: PlyElement, reading: Reading): Steps<Vertices> {
  reading.checkLimit('triangles', Math.floor(element.count / 3));
  const table = new Columns(element);
  const axes = table.find(['x y z']);
  if (!axes) throw reading.corrupt('the PLY vertices have no x, y and z');
  const positions = table.collect(axes, Float64Array);
  const normals = table.floats(['nx ny nz', 'normal_x normal_y normal_z']);
  const uvs = table.floats(UV_NAMES);
  const colors = table.colors();
  yield* body.read(element, table);
  return { positions, normals, uvs: uvs && (yield* flipV(uvs)), colors: colors && (yield* colors) };
}

/** Reads a `face` element, or a `tristrips` one, whose lists are strips with −1 between them. */
export function* readFaces(body: PlyBody, element: PlyElement, reading: Reading): Steps<Faces> {
  reading.checkLimit('triangles', element.count);
  const name = element.properties.find(
    ({ name, lengthType }) => lengthType && /^vertex_ind(ex|ices)$/.test(name),
  )?.name;
  if (!name) throw reading.corrupt('the PLY faces have no vertex_indices');
  const corners = { items: intList(), lengths: intList() };
  const uvs = { items: floatList(), lengths: intList() };
  const table = new Columns(element);
  const colors = table.colors();
  const textures = table.find(['texnumber']) && table.collect(['texnumber'], Int32Array);
  const lists = new Map<string, ListColumn>([
    [name, corners],
    ['texcoord', uvs],
  ]);
  yield* body.read(element, { columns: table.columns, lists });
  const polygons = { corners: corners.items.view(), sizes: corners.lengths.view() };
  if (polygons.sizes.length !== element.count) throw reading.corrupt(`the PLY faces have ${name} twice`);
  if (element.name === 'tristrips') return yield* unstrip(polygons);
  const faces: Faces = { ...polygons, textures, colors: colors && (yield* colors) };
  if (uvs.items.length === 0 || uvs.lengths.length !== element.count) return faces;
  const written = yield* flipV(uvs.items.view());
  if (written.length === 2 * faces.corners.length) return { ...faces, uvs: written };
  return yield* withSomeUvs(faces, written, uvs.lengths.view());
}

/** For a file in which only some faces have texture coordinates. The others get no texture. */
function* withSomeUvs(faces: Faces, written: Float32Array, lengths: Int32Array): Steps<Faces> {
  const uvs = new Float32Array(2 * faces.corners.length);
  const textures = faces.textures ?? new Int32Array(lengths.length);
  let from = 0;
  yield* forEachFace(faces, (face, first) => {
    if (lengths[face] === 2 * faces.sizes[face]) uvs.set(written.subarray(from, from + lengths[face]), 2 * first);
    else textures[face] = -1;
    from += lengths[face];
  });
  return { ...faces, uvs, textures };
}

/** The two ends of each edge, if the element has them. */
export function* readEdges(body: PlyBody, element: PlyElement, reading: Reading): Steps<Int32Array | undefined> {
  reading.checkLimit('triangles', element.count);
  const table = new Columns(element);
  const names = table.find(['vertex1 vertex2']);
  const ends = names && table.collect(names, Int32Array);
  yield* body.read(element, table);
  return ends;
}

function* unstrip({ corners: strips, sizes }: Polygons): Steps<Faces> {
  const corners = intList();
  let list = 0;
  let listEnd = 0;
  /** How many vertices of the current strip have been seen. */
  let run = 0;
  yield* inSlices(strips.length, (start, end) => {
    for (let at = start; at < end; at++) {
      for (; at === listEnd; listEnd += sizes[list++]) run = 0;
      run = strips[at] === -1 ? 0 : run + 1;
      if (run < 3) continue;
      corners.push(strips[at - 1 - (run % 2)]);
      corners.push(strips[at - 2 + (run % 2)]);
      corners.push(strips[at]);
    }
  });
  return { corners: corners.view(), sizes: new Int32Array(corners.length / 3).fill(3) };
}

/** PLY's v runs up the image, and ours runs down. */
function* flipV(uvs: Float32Array): Steps<Float32Array> {
  yield* inSlices(uvs.length >> 1, (start, end) => {
    for (let i = 2 * start + 1; i < 2 * end; i += 2) uvs[i] = 1 - uvs[i];
  });
  return uvs;
}
