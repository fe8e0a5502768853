import { type LocalPositions, localPositions } from '../mesh/local-origin.ts';
import { floatList, intList } from '../mesh/number-list.ts';
import { guessFullScale, linearizeColors } from '../mesh/srgb.ts';
import type { Reading } from '../reading/reading.ts';
import type { Column, ListColumn, PlyBody } from './ply-body.ts';
import type { PlyElement } from './ply-header.ts';

export interface Vertices extends LocalPositions {
  normals?: Float32Array;
  uvs?: Float32Array;
  colors?: Float32Array;
}

export interface Faces {
  corners: Int32Array;
  sizes: Int32Array;
  /** For each corner, as MeshLab writes them. */
  uvs?: Float32Array;
  /** For each face. */
  colors?: Float32Array;
}

/** The spellings that programs use, most common first. */
const UV_NAMES = ['s t', 'u v', 'texture_u texture_v', 'texture_s texture_t'];
const COLOR_NAMES = ['red green blue', 'r g b', 'diffuse_red diffuse_green diffuse_blue'];
/** A Gaussian splat's colour is 0.5 plus this times its first spherical harmonic. */
const FIRST_HARMONIC = 0.28209479177387814;

/** Collects the scalar properties of one element into interleaved arrays. */
class Columns {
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

  /** Returns a function to call for the linear colours once the element is read. */
  colors(): () => Float32Array | undefined {
    const plain = this.find(COLOR_NAMES);
    const names = plain ?? this.find(['f_dc_0 f_dc_1 f_dc_2']);
    if (!names) return () => undefined;
    const alpha = this.find(['alpha', 'a', 'diffuse_alpha']) ?? ['alpha'];
    const values = this.collect([...names, ...alpha], Float32Array);
    const type = this.#typeOf(names[0]);
    return () => {
      if (!plain) for (let i = 0; i < values.length; i++) if (i % 4 < 3) values[i] = 0.5 + FIRST_HARMONIC * values[i];
      const full = !plain
        ? 1
        : type?.startsWith('float')
          ? guessFullScale(values)
          : type === 'uint16' && values.some((value) => value > 255)
            ? 65535
            : 255;
      // An alpha that is zero everywhere was never filled in.
      if (values.every((value, i) => i % 4 < 3 || value === 0))
        for (let i = 3; i < values.length; i += 4) values[i] = full;
      return linearizeColors(values, full);
    };
  }
}

export function readVertices(body: PlyBody, element: PlyElement, reading: Reading): Vertices {
  reading.checkLimit('triangles', Math.floor(element.count / 3));
  const table = new Columns(element);
  const axes = table.find(['x y z']);
  if (!axes) throw reading.corrupt('the PLY vertices have no x, y and z');
  const exact = table.collect(axes, Float64Array);
  const normals = table.floats(['nx ny nz', 'normal_x normal_y normal_z']);
  const uvs = table.floats(UV_NAMES);
  const colors = table.colors();
  body.read(element, table);
  return { ...localPositions(exact), normals, uvs: uvs && flipV(uvs), colors: colors() };
}

/** Reads a `face` element, or a `tristrips` one, whose lists are strips with −1 between them. */
export function readFaces(body: PlyBody, element: PlyElement, reading: Reading): Faces {
  reading.checkLimit('triangles', element.count);
  const name = element.properties.find(
    ({ name, lengthType }) => lengthType && /^vertex_ind(ex|ices)$/.test(name),
  )?.name;
  if (!name) throw reading.corrupt('the PLY faces have no vertex_indices');
  const corners = { items: intList(), lengths: intList() };
  const uvs = { items: floatList(), lengths: intList() };
  const table = new Columns(element);
  const colors = table.colors();
  const lists = new Map<string, ListColumn>([
    [name, corners],
    ['texcoord', uvs],
  ]);
  body.read(element, { columns: table.columns, lists });
  const sizes = corners.lengths.view();
  if (sizes.length !== element.count) throw reading.corrupt(`the PLY faces have ${name} twice`);
  if (element.name === 'tristrips') return unstrip(corners.items.view(), sizes);
  const textured = uvs.items.length === 2 * corners.items.length;
  return {
    corners: corners.items.view(),
    sizes,
    uvs: textured ? flipV(uvs.items.view()) : undefined,
    colors: colors(),
  };
}

/** The two ends of each edge, if the element has them. */
export function readEdges(body: PlyBody, element: PlyElement, reading: Reading): Int32Array | undefined {
  reading.checkLimit('triangles', element.count);
  const table = new Columns(element);
  const names = table.find(['vertex1 vertex2']);
  const ends = names && table.collect(names, Int32Array);
  body.read(element, table);
  return ends;
}

function unstrip(strips: Int32Array, lengths: Int32Array): Faces {
  const corners = intList();
  let at = 0;
  for (const length of lengths) {
    for (let end = at + length, run = 0; at < end; at++) {
      run = strips[at] === -1 ? 0 : run + 1;
      if (run < 3) continue;
      corners.push(strips[at - 1 - (run % 2)]);
      corners.push(strips[at - 2 + (run % 2)]);
      corners.push(strips[at]);
    }
  }
  return { corners: corners.view(), sizes: new Int32Array(corners.length / 3).fill(3) };
}

/** PLY's v runs up the image; ours runs down. */
function flipV(uvs: Float32Array): Float32Array {
  for (let i = 1; i < uvs.length; i += 2) uvs[i] = 1 - uvs[i];
  return uvs;
}
