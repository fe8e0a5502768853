import type { Pixmap } from '@tercet/image';
import { type DeferredImages, pendingImages } from '@tercet/image/internal';
import type { Vec3 } from '@tercet/math';
import { inSlices, type Steps, someInSlices } from '@tercet/math/internal';
import {
  type AnimationClip,
  computeNormals,
  Geometry,
  InstancedMesh,
  Mesh,
  Node,
  type Splats,
  Texture,
  type TextureOptions,
} from '@tercet/scene';
import { dropNonFinite, zeroNonFinite } from '../mesh/finite.ts';
import { countOf, hasArea, type MeshData, mapVertexArrays, mapVertexArraysInSteps } from '../mesh/mesh-data.ts';
import type { Reading } from '../reading/reading.ts';
import { LINE_BYTES, linesOrPoints, POINT_BYTES } from './lines-and-points.ts';
import type { ModelCamera, ModelLight, ModelMaterial } from './model.ts';
import type { VariantSwitch } from './variant-switch.ts';

/** A mesh that has been checked, and can be placed any number of times. */
export interface Shape {
  readonly data: MeshData;
  /** Only triangles have a geometry. Lines and points do not. */
  readonly geometry: Geometry | undefined;
}

export interface Choice {
  readonly scene?: string | number | undefined;
  readonly variant?: string | number | undefined;
}

const NO_POSITIONS = /* @__PURE__ */ new Float32Array(0);

/** Normals of no length would shade as black. They are replaced in a copy, since glTF primitives share arrays. */
function* usableNormals({ normals, positions, indices }: MeshData): Steps<Float32Array | undefined> {
  if (!normals) return undefined;
  const isZero = (v: number) => normals[3 * v] === 0 && normals[3 * v + 1] === 0 && normals[3 * v + 2] === 0;
  if (!(yield* someInSlices(normals.length / 3, isZero))) return normals;
  const repaired = computeNormals(positions, indices);
  yield* inSlices(normals.length, (start, end) => {
    for (let i = start; i < end; i++) if (!isZero((i / 3) | 0)) repaired[i] = normals[i];
  });
  return repaired;
}

/** Where every format's meshes become nodes: the one place that cleans them, counts them and holds them to limits. */
export class Assembly {
  readonly reading: Reading;
  /** Whether even huge textures with little detail are read at their full size. */
  fullSizeTextures = false;
  /** Where large textures may be left undecoded. */
  deferred: DeferredImages | undefined;
  /** The scene and the variant that are asked for, each by its name or index. */
  choice: Choice = {};
  /** Present if the materials of every variant are to be read. */
  variantSwitch: VariantSwitch | undefined;
  scenes: readonly { readonly name: string }[] = [];
  variants: readonly { readonly name: string }[] = [];
  readonly roots: Node[] = [];
  readonly materials = new Set<ModelMaterial>();
  readonly cameras: ModelCamera[] = [];
  readonly lights: ModelLight[] = [];
  readonly counts = { nodes: 0, meshes: 0, vertices: 0, triangles: 0, lines: 0, points: 0, textures: 0 };
  animations: AnimationClip[] = [];
  readonly #images = new Set<Pixmap>();
  #showsSomething = false;

  constructor(reading: Reading) {
    this.reading = reading;
  }

  /** Whether the model has only triangles, and none of them has any area. */
  get isInvisible(): boolean {
    return this.counts.triangles > 0 && !this.#showsSomething;
  }

  /** Checks and cleans a mesh. Returns nothing if there is nothing to draw. */
  shape(mesh: MeshData): Promise<Shape | undefined> {
    return this.reading.run(this.#shape(mesh));
  }

  /** Makes a node that draws a shape once, or once for each of the matrices in `instances`. */
  place(shape: Shape, material: ModelMaterial, name = '', instances?: Float32Array): Promise<Node> {
    return this.reading.run(this.#place(shape, material, name, instances));
  }

  /** Adds a mesh directly below the model, for formats that have no tree of nodes. */
  async addRootMesh(mesh: MeshData, material: ModelMaterial, origin: Vec3, name = ''): Promise<void> {
    const shape = await this.shape(mesh);
    if (shape) this.roots.push(Object.assign(await this.place(shape, material, name), { position: origin }));
  }

  /** Adds a cloud directly below the model. Each splat counts as a point. */
  addSplats(splats: Splats): void {
    this.counts.points += splats.count;
    this.counts.vertices += splats.count;
    this.counts.meshes++;
    this.roots.push(this.#counted(splats));
  }

  texture(image: Pixmap, options: TextureOptions = {}): Texture {
    // Renderers hold a copy of the image for each texture. The first copy was counted when it was decoded.
    const bytes = pendingImages.has(image) ? 4 * image.width * image.height : image.data.byteLength;
    if (this.#images.has(image)) this.reading.spend('modelBytes', bytes);
    this.#images.add(image);
    this.counts.textures++;
    return new Texture(image, options);
  }

  group(children: readonly Node[]): Node {
    const group = this.#counted(new Node());
    for (const child of children) group.add(child);
    return group;
  }

  addCamera(camera: ModelCamera): Node {
    this.cameras.push(camera);
    return this.#counted(camera);
  }

  addLight(light: ModelLight): Node {
    this.lights.push(light);
    return this.#counted(light);
  }

  *#shape(mesh: MeshData): Steps<Shape | undefined> {
    mapVertexArrays(mesh, (values) => {
      this.reading.spend('modelBytes', values.byteLength);
      return values;
    });
    this.reading.spend('modelBytes', mesh.indices?.byteLength ?? 0);
    if ((yield* dropNonFinite(mesh)) > 0) {
      this.reading.warn('non-finite-position', `${mesh.primitive} with a NaN or infinite position are left out`);
    }
    if (countOf(mesh) === 0) return undefined;
    // The positions are known to be finite by now, and are the largest array, so they are not searched again.
    const data = yield* mapVertexArraysInSteps({ ...mesh, positions: NO_POSITIONS }, zeroNonFinite);
    data.positions = mesh.positions;
    const { primitive, ...arrays } = data;
    this.#showsSomething ||= primitive !== 'triangles';
    if (primitive !== 'triangles') return { data, geometry: undefined };
    this.#showsSomething ||= yield* hasArea(data);
    return { data, geometry: new Geometry({ ...arrays, normals: yield* usableNormals(data) }) };
  }

  *#place({ data, geometry }: Shape, material: ModelMaterial, name: string, instances?: Float32Array): Steps<Node> {
    const copies = instances ? instances.length / 16 : 1;
    this.reading.spend('triangles', copies * countOf(data));
    this.reading.spend('modelBytes', (instances?.byteLength ?? 0) + 8 * (data.morphTargets?.length ?? 0));
    this.counts[data.primitive] += copies * countOf(data);
    this.counts.vertices += (copies * data.positions.length) / 3;
    this.counts.meshes++;
    this.materials.add(material);
    if (!geometry) return Object.assign(yield* this.#placeLinesOrPoints(data, material, instances), { name });
    if (!instances) return this.#counted(new Mesh(geometry, material, { name }));
    const mesh = new InstancedMesh(geometry, material, copies, { name });
    yield* inSlices(copies, (start, end) => {
      for (let i = start; i < end; i++) mesh.setMatrixAt(i, instances.subarray(16 * i, 16 * i + 16));
    });
    return this.#counted(mesh);
  }

  *#placeLinesOrPoints(data: MeshData, material: ModelMaterial, instances?: Float32Array): Steps<Node> {
    if (data.joints || data.morphTargets?.length)
      this.reading.warn('unsupported-deformation', 'lines and points ignore skins and morph targets');
    const copies = instances ? instances.length / 16 : 1;
    this.reading.spend('modelBytes', copies * countOf(data) * (data.primitive === 'lines' ? LINE_BYTES : POINT_BYTES));
    const make = yield* linesOrPoints(data, material);
    if (!instances) return this.#counted(make());
    const copy = (_: unknown, i: number) =>
      this.#counted(Object.assign(make(), { matrix: instances.subarray(16 * i, 16 * i + 16) }));
    return this.group(Array.from({ length: copies }, copy));
  }

  #counted(node: Node): Node {
    this.reading.checkLimit('nodes', ++this.counts.nodes);
    return node;
  }
}
