/** three.js has readers of its own for every format, so it is an independent check on where the triangles are. */
import { readFileSync } from 'node:fs';
import { NodeIO } from '@gltf-transform/core';
import { ALL_EXTENSIONS } from '@gltf-transform/extensions';
import draco from 'draco3dgltf';
import { MeshoptDecoder } from 'meshoptimizer';
import { loadModel, Mesh as OurMesh, vec3 } from 'tercet';
import { AnimationMixer, Matrix4, Mesh, Vector3 } from 'three';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { OBJLoader } from 'three/addons/loaders/OBJLoader.js';
import { PLYLoader } from 'three/addons/loaders/PLYLoader.js';
import { STLLoader } from 'three/addons/loaders/STLLoader.js';
import { describe, expect, test } from 'vitest';
import { corpusModels, hasCorpus, inCorpus, NEEDS_CORPUS } from './corpus.ts';

/** Sums over triangles that do not depend on their order, or on how a flat polygon is cut. */
class Surface {
  triangles = 0;
  area = 0;
  /** The area times the normal, which changes sign with the winding. */
  flux = [0, 0, 0];
  /** The area times the centre. */
  moment = [0, 0, 0];
  min = [Infinity, Infinity, Infinity];
  max = [-Infinity, -Infinity, -Infinity];

  add(pointAt, corners, indices) {
    for (let i = 0; i < corners; i += 3) {
      const [a, b, c] = [i, i + 1, i + 2].map((corner) => pointAt(indices?.[corner] ?? corner));
      const cross = vec3.cross(vec3.subtract(b, a), vec3.subtract(c, a));
      const area = vec3.length(cross) / 2;
      this.triangles++;
      this.area += area;
      for (let k = 0; k < 3; k++) {
        this.flux[k] += cross[k] / 2;
        this.moment[k] += (area * (a[k] + b[k] + c[k])) / 3;
        this.min[k] = Math.min(this.min[k], a[k], b[k], c[k]);
        this.max[k] = Math.max(this.max[k], a[k], b[k], c[k]);
      }
    }
  }

  expectLike(other, tolerance = 1e-4) {
    const size = vec3.distance(other.min, other.max);
    const units = { min: size, max: size, flux: other.area, moment: other.area * size };
    expect(this.triangles).toBe(other.triangles);
    expect(Math.abs(this.area - other.area), 'area').toBeLessThanOrEqual(tolerance * other.area);
    for (const [name, unit] of Object.entries(units)) {
      expect(vec3.distance(this[name], other[name]), name).toBeLessThanOrEqual(tolerance * unit);
    }
  }
}

function ourSurface(model) {
  const surface = new Surface();
  const add = ({ positions, indices, triangleCount }, matrix) =>
    surface.add((i) => vec3.transformPoint(positions.subarray(3 * i), matrix), 3 * triangleCount, indices);
  model.traverse((node) => node instanceof OurMesh && node.visitCopies(add));
  return surface;
}

function theirSurface(root) {
  const surface = new Surface();
  root.updateMatrixWorld(true);
  root.traverse((mesh) => {
    for (let copy = 0; mesh.isMesh && copy < (mesh.isInstancedMesh ? mesh.count : 1); copy++) {
      const matrix = mesh.isInstancedMesh
        ? new Matrix4().fromArray(mesh.instanceMatrix.array, 16 * copy)
        : new Matrix4();
      const pointAt = (i) =>
        mesh.getVertexPosition(i, new Vector3()).applyMatrix4(matrix).applyMatrix4(mesh.matrixWorld).toArray();
      const { index, attributes } = mesh.geometry;
      surface.add(pointAt, (index ?? attributes.position).count, index?.array);
    }
  });
  return surface;
}

const arrayBufferOf = (bytes) => Uint8Array.from(bytes).buffer;

/** glTF-Transform packs the file, without the images and the decoders that three.js would need a browser for. */
async function theirGltf(path) {
  const decoders = { 'draco3d.decoder': await draco.createDecoderModule(), 'meshopt.decoder': MeshoptDecoder };
  const io = new NodeIO().registerExtensions(ALL_EXTENSIONS).registerDependencies(decoders);
  const document = await io.read(path);
  const root = document.getRoot();
  const packed = root.listExtensionsUsed().filter(({ extensionName }) => /compression/.test(extensionName));
  for (const unwanted of [...root.listTextures(), ...packed]) unwanted.dispose();
  return new GLTFLoader().parseAsync(arrayBufferOf(await io.writeBinary(document)), '');
}

/** Files that three.js misreads: it cuts all polygons as fans, skips large PLY faces, and mixes up points and faces. */
const MISREAD = {
  'obj/concave_polygon/concave_polygon.obj': { triangles: 64 },
  'obj/space_in_material_name/space_in_material_name.obj': { triangles: 64 },
  'obj/spot/spot_control_mesh.obj': { triangles: 372 },
  'obj/testmixed.obj': { triangles: 12, lines: 18, points: 24 },
  'ply/platonic_shelf_ascii.ply': { triangles: 4 + 2 * 6 + 8 + 3 * 12 + 20 },
  'ply/platonic_shelf_big_endian.ply': { triangles: 4 + 2 * 6 + 8 + 3 * 12 + 20 },
  'ply/points.ply': { triangles: 0, points: 4 },
};

describe.skipIf(!hasCorpus)(`the corpus${NEEDS_CORPUS}`, () => {
  test('has models of every format', () => {
    expect(new Set(corpusModels().map((path) => path.split('.').at(-1).toLowerCase())).size).toBe(5);
  });

  // The spheres are a million triangles, and three.js loses the joints of skin 03, which are outside its scene.
  test.each(corpusModels(/^gltf(?!.*(MetalRoughSpheres|Skin_03))/))(
    '%s has the triangles that three.js finds, through every clip',
    async (path) => {
      const [model, theirs] = await Promise.all([loadModel(inCorpus(path)), theirGltf(inCorpus(path))]);
      expect(model.animations.length).toBe(theirs.animations.length);
      if (model.counts.triangles === 0) return expect(theirSurface(theirs.scene).triangles).toBe(0);
      ourSurface(model).expectLike(theirSurface(theirs.scene));
      for (const [index, clip] of theirs.animations.entries()) {
        const mixer = new AnimationMixer(theirs.scene);
        mixer.clipAction(clip).play();
        for (const share of [0.13, 0.41, 0.87, 1.29]) {
          mixer.setTime(share * clip.duration);
          ourSurface(model.animate(share * clip.duration, index)).expectLike(theirSurface(theirs.scene));
        }
        mixer.stopAllAction();
      }
    },
  );

  test.each(corpusModels(/^(obj|stl|ply)/).filter((path) => !MISREAD[path]))(
    '%s has the triangles that three.js finds',
    async (path) => {
      const bytes = readFileSync(inCorpus(path));
      const text = new TextDecoder(bytes[0] === 0xfe ? 'utf-16be' : 'utf-8').decode(bytes);
      const Loader = path.startsWith('stl') ? STLLoader : PLYLoader;
      const theirs = path.startsWith('obj')
        ? new OBJLoader().parse(text)
        : new Mesh(new Loader().parse(arrayBufferOf(bytes)));
      ourSurface(await loadModel(inCorpus(path), { up: 'y' })).expectLike(theirSurface(theirs));
    },
  );

  test.each(Object.entries(MISREAD))('%s has %j', async (path, counts) => {
    expect((await loadModel(inCorpus(path))).counts).toMatchObject(counts);
  });

  test('the ring that is one polygon with a keyhole has the area that its outline encloses', async () => {
    const path = inCorpus('obj/concave_polygon/concave_polygon.obj');
    const rows = readFileSync(path, 'utf8')
      .split('\n')
      .map((line) => line.trim().split(/\s+/));
    const points = rows.filter(([keyword]) => keyword === 'v').map((row) => row.slice(1).map(Number));
    const outline = rows
      .find(([keyword]) => keyword === 'f')
      .slice(1)
      .map((corner) => points[Number.parseInt(corner, 10) - 1]);
    const twice = outline.reduce((sum, point, i) => vec3.add(sum, vec3.cross(outline.at(i - 1), point)), [0, 0, 0]);
    expect(ourSurface(await loadModel(path)).area).toBeCloseTo(vec3.length(twice) / 2, 5);
  });
});
