import type { Steps } from '@tercet/math/internal';
import { floatList, intList } from '../mesh/number-list.ts';
import { once } from '../model/once.ts';
import { type Coating, coatingOf, cornerColors, type Layer, solidLayer } from './layers.ts';
import type { ModelObject, ModelPart, ObjectMesh } from './model-part.ts';
import { type Finish, NONE, type Rgba, type Swatch, type TextureResource } from './properties.ts';
import { type Painter, paintTriangle, type Triangle } from './slicer-paint.ts';
import type { SlicerPart, SlicerProject } from './slicer-project.ts';

/** One texture over one colour. */
export interface Decal {
  readonly texture: TextureResource;
  readonly under: Rgba;
}

/** What colours a surface: one material, vertex colours, one texture, a stack of layers, or nothing. */
export type Look = Swatch | 'vertices' | Decal | 'layers' | undefined;

/** Triangles that can be drawn with one material. */
export class Surface {
  readonly look: Look;
  readonly finish: Finish | undefined;
  readonly corners = intList();
  /** For each corner: RGB for vertex colours, or the texture coordinates of a decal. */
  readonly values = floatList();
  /** For each triangle, if the look is `layers`. */
  readonly layers: (readonly Layer[])[] = [];

  constructor(look: Look, finish: Finish | undefined) {
    this.look = look;
    this.finish = finish;
  }
}

/** What a slicer says of one object's mesh. */
export interface Printing {
  readonly filaments: SlicerProject['filaments'];
  readonly filament: number;
  readonly runs: readonly SlicerPart[];
}

const TRIANGLES_PER_STEP = 1024;
const WHITE: Rgba = [1, 1, 1, 1];
/** What one layer of one triangle is counted as until it is baked: enough that the heap cannot fill up first. */
const LAYER_BYTES = 1000;

const isUniform = ({ values }: Layer) => values.every((value, i) => value === values[i % 4]);
const leavesImage = ({ values, texture }: Layer) =>
  values.some((value, i) => texture?.tileStyles[i % 2] === 'none' && (value < 0 || value > 1));

/** A coating that is the same at each corner as one material, unless it has a texture. */
function swatchOf({ layers }: Coating): Swatch | undefined {
  if (layers.some(({ texture }) => texture)) return undefined;
  const [red, green, blue] = cornerColors(layers);
  return (layers.length === 1 && layers[0].swatch) || { name: '', color: [red, green, blue, 1] };
}

/** Sorts triangles into surfaces by their looks. */
class Sorter {
  readonly surfaces: Surface[] = [];
  readonly #part: ModelPart;
  readonly #surface = once((look: Look) =>
    once((finish: Finish | undefined) => {
      this.#part.reading.spend('nodes', 1);
      this.surfaces.push(new Surface(look, finish));
      return this.surfaces[this.surfaces.length - 1];
    }),
  );
  /** The first colour under each texture is baked into it. Any other is left to the atlas. */
  readonly #decals = new Map<TextureResource, Decal>();

  constructor(part: ModelPart) {
    this.#part = part;
  }

  add(triangle: Triangle, look: Look, finish?: Finish, values: readonly number[] = []): Surface {
    const surface = this.#surface(look)(finish);
    for (const corner of triangle) surface.corners.push(corner);
    for (const value of values) surface.values.push(value);
    return surface;
  }

  /** `base` is the object's own colour, which shows through a texture that has no layer under it. */
  addCoated(triangle: Triangle, coating: Coating, base: Layer): void {
    const { finish } = coating;
    const layers = coating.layers[0].texture ? [base, ...coating.layers] : coating.layers;
    const decal = this.#decalOf(layers);
    if (decal) this.add(triangle, decal, finish, layers[1].values);
    else if (layers.length === 1 && layers[0].swatch) this.add(triangle, layers[0].swatch, finish);
    else if (!layers.some(({ texture }) => texture)) this.add(triangle, 'vertices', finish, cornerColors(layers));
    else {
      this.#part.reading.spend('modelBytes', LAYER_BYTES * layers.length);
      this.add(triangle, 'layers', finish).layers.push(layers);
    }
  }

  #decalOf([bottom, top, ...others]: readonly Layer[]): Decal | undefined {
    if (!top?.texture || others.length > 0 || top.multiplies || leavesImage(top) || !isUniform(bottom))
      return undefined;
    const [red, green, blue] = bottom.values;
    const decal = this.#decals.get(top.texture) ?? { texture: top.texture, under: [red, green, blue, 1] };
    this.#decals.set(top.texture, decal);
    return decal.under[0] === red && decal.under[1] === green && decal.under[2] === blue ? decal : undefined;
  }
}

/** The surfaces of an object's mesh, and its positions with the vertices that a slicer's paint adds. */
export function* surfacesOf(
  object: ModelObject,
  mesh: ObjectMesh,
  part: ModelPart,
  printing: Printing,
): Steps<{ surfaces: Surface[]; positions: Float32Array }> {
  const { reading } = part;
  const { corners, properties } = mesh;
  const sorter = new Sorter(part);
  const resolve = (groupId: number, indices: number[]) => {
    const coating = groupId === NONE ? undefined : coatingOf(groupId, indices, part);
    if (!coating && groupId !== NONE) {
      reading.warn('missing-material', `property group ${groupId}, or an item in it, is missing; plain grey is used`);
    }
    return coating;
  };
  const own = resolve(object.groupId, [object.index, object.index, object.index]);
  const plain = own && swatchOf(own);
  const base = solidLayer(plain?.color ?? WHITE);

  const added = floatList();
  const vertexCount = mesh.positions.length / 3;
  const coordinate = (at: number) => (at < 3 * vertexCount ? mesh.positions[at] : added.view()[at - 3 * vertexCount]);
  let unpainted: Swatch | undefined;
  const painter: Painter = {
    midpoint(a, b) {
      reading.checkLimit('triangles', corners.length / 3 + added.length / 3);
      for (let k = 0; k < 3; k++) added.push((coordinate(3 * a + k) + coordinate(3 * b + k)) / 2);
      return vertexCount + added.length / 3 - 1;
    },
    fill: (triangle, filament) => sorter.add(triangle, printing.filaments[filament - 1] ?? unpainted),
  };

  for (let i = 0, runIndex = 0; 3 * i < corners.length; i++) {
    if (i % TRIANGLES_PER_STEP === 0) yield;
    while (runIndex < printing.runs.length && printing.runs[runIndex].last < i) runIndex++;
    const run = printing.runs[runIndex]?.first <= i ? printing.runs[runIndex] : undefined;
    if (run && run.role !== 'solid') continue;
    const triangle: Triangle = [corners[3 * i], corners[3 * i + 1], corners[3 * i + 2]];
    unpainted = plain ?? printing.filaments[(run?.filament || printing.filament) - 1];
    const code = mesh.paint.get(i);
    let coating = plain ? undefined : own;
    if (4 * i < properties.length && (properties[4 * i] !== NONE || properties[4 * i + 1] !== NONE)) {
      const [groupId, p1, p2, p3] = properties.subarray(4 * i, 4 * i + 4);
      const first = p1 === NONE ? object.index : p1;
      const indices = p2 === NONE || p3 === NONE ? [first, first, first] : [first, p2, p3];
      coating = resolve(groupId === NONE ? object.groupId : groupId, indices);
    }
    if (code && printing.filaments.some(Boolean)) paintTriangle(triangle, code, painter);
    else if (coating) sorter.addCoated(triangle, coating, base);
    else sorter.add(triangle, unpainted, own?.finish);
  }

  if (added.length === 0) return { surfaces: sorter.surfaces, positions: mesh.positions };
  const positions = new Float32Array(mesh.positions.length + added.length);
  positions.set(mesh.positions);
  positions.set(added.view(), mesh.positions.length);
  return { surfaces: sorter.surfaces, positions };
}
