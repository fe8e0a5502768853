import type { Pixmap } from '@tercet/image';
import type { Vec3 } from '@tercet/math';
import {
  type AnimationClip,
  computeNormals,
  Geometry,
  InstancedMesh,
  Mesh,
  Node,
  Texture,
  type TextureOptions,
} from '@tercet/scene';
import { dropNonFinite, zeroNonFinite } from '../mesh/finite.ts';
import { countOf, hasArea, type MeshData, mapVertexArrays } from '../mesh/mesh-data.ts';
import type { Reading } from '../reading/reading.ts';
import { LINE_BYTES, linesOrPoints, POINT_BYTES } from './lines-and-points.ts';
import type { ModelCamera, ModelLight, ModelMaterial } from './model.ts';

/** A mesh that has been checked, and can be placed any number of times. */
export interface Shape {
  readonly data: MeshData;
  /** For triangles. */
  readonly geometry: Geometry | undefined;
}

/** Normals of no length would shade as black. They are replaced in a copy, since glTF primitives share arrays. */
function usableNormals({ normals, positions, indices }: MeshData): Float32Array | undefined {
  let repaired = normals;
  let computed: Float32Array | undefined;
  for (let i = 0; normals && repaired && i < normals.length; i += 3) {
    if (normals[i] !== 0 || normals[i + 1] !== 0 || normals[i + 2] !== 0) continue;
    if (!computed) [computed, repaired] = [computeNormals(positions, indices), normals.slice()];
    for (let k = i; k < i + 3; k++) repaired[k] = computed[k];
  }
  return repaired;
}

/** Where every format's meshes become nodes: the one place that cleans them, counts them and holds them to limits. */
export class Assembly {
  readonly reading: Reading;
  /** Whether even huge textures with little detail are read at their full size. */
  fullSizeTextures = false;
  readonly roots: Node[] = [];
  readonly materials = new Set<ModelMaterial>();
  readonly cameras: ModelCamera[] = [];
  readonly lights: ModelLight[] = [];
  readonly counts = { nodes: 0, meshes: 0, vertices: 0, triangles: 0, lines: 0, points: 0, textures: 0 };
  animations: AnimationClip[] = [];
  readonly #images = new Set<Pixmap>();
  #hasSubstance = false;

  constructor(reading: Reading) {
    this.reading = reading;
  }

  /** Whether it has triangles alone, and each with its corners in a line. */
  get isInvisible(): boolean {
    return this.counts.triangles > 0 && !this.#hasSubstance;
  }

  /** Nothing, if there is nothing to draw. */
  shape(mesh: MeshData): Shape | undefined {
    mapVertexArrays(mesh, (values) => {
      this.reading.spend('modelBytes', values.byteLength);
      return values;
    });
    this.reading.spend('modelBytes', mesh.indices?.byteLength ?? 0);
    if (dropNonFinite(mesh) > 0)
      this.reading.warn('non-finite-position', `${mesh.primitive} with a NaN or infinite position are left out`);
    if (countOf(mesh) === 0) return undefined;
    const data = mapVertexArrays(mesh, (values) => (values === mesh.positions ? values : zeroNonFinite(values)));
    const { primitive, ...arrays } = data;
    this.#hasSubstance ||= primitive !== 'triangles';
    if (primitive !== 'triangles') return { data, geometry: undefined };
    this.#hasSubstance ||= hasArea(data);
    return { data, geometry: new Geometry({ ...arrays, normals: usableNormals(data) }) };
  }

  /** A node that draws a shape once, or once for each of the matrices in `instances`. */
  place({ data, geometry }: Shape, material: ModelMaterial, name = '', instances?: Float32Array): Node {
    const copies = instances ? instances.length / 16 : 1;
    this.reading.spend('triangles', copies * countOf(data));
    this.reading.spend('modelBytes', (instances?.byteLength ?? 0) + 8 * (data.morphTargets?.length ?? 0));
    this.counts[data.primitive] += copies * countOf(data);
    this.counts.vertices += (copies * data.positions.length) / 3;
    this.counts.meshes++;
    this.materials.add(material);
    if (!geometry) return Object.assign(this.#placeLinesOrPoints(data, material, instances), { name });
    if (!instances) return this.#counted(new Mesh(geometry, material, { name }));
    const mesh = new InstancedMesh(geometry, material, copies, { name });
    for (let i = 0; i < copies; i++) mesh.setMatrixAt(i, instances.subarray(16 * i, 16 * i + 16));
    return this.#counted(mesh);
  }

  /** For formats without a tree: places a mesh at the top. */
  addMesh(mesh: MeshData, material: ModelMaterial, origin: Vec3, name = ''): void {
    const shape = this.shape(mesh);
    if (shape) this.roots.push(Object.assign(this.place(shape, material, name), { position: origin }));
  }

  texture(image: Pixmap, options: TextureOptions = {}): Texture {
    // Renderers hold a copy for each texture. The image's first was counted when it was decoded.
    if (this.#images.has(image)) this.reading.spend('modelBytes', image.data.byteLength);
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

  #placeLinesOrPoints(data: MeshData, material: ModelMaterial, instances?: Float32Array): Node {
    if (data.joints || data.morphTargets?.length)
      this.reading.warn('unsupported-deformation', 'lines and points ignore skins and morph targets');
    const copies = instances ? instances.length / 16 : 1;
    this.reading.spend('modelBytes', copies * countOf(data) * (data.primitive === 'lines' ? LINE_BYTES : POINT_BYTES));
    const make = linesOrPoints(data, material);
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
