import { quat, type Vec3 } from '@tercet/math';
import { Mesh, type Node } from '@tercet/scene';
import type { Assembly, Shape } from '../model/assembly.ts';
import type { ModelMaterial } from '../model/model.ts';
import { once } from '../model/once.ts';
import type { JsonObject } from '../text/json-object.ts';
import { Accessors } from './accessors.ts';
import { type BuiltNode, readAnimation } from './animations.ts';
import { loadBufferViews } from './buffer-views.ts';
import { readCamera, readLight } from './cameras-and-lights.ts';
import { checkDeclaredCost } from './declared-cost.ts';
import { type Gltf, openGltf } from './document.ts';
import { readInstances } from './instances.ts';
import { COLOR_MAPS, mapsOf, readMaterial, uvSetsOf } from './materials.ts';
import { DRACO, type GeometrySource, readPrimitive } from './primitives.ts';
import { skinReader } from './skins.ts';
import { loadTextures } from './textures.ts';
import { sceneTree, type TreeEntry } from './tree.ts';

interface Part {
  readonly shape: Shape;
  readonly material: JsonObject | undefined;
  /** Its mesh's default morph weights. */
  readonly weights: readonly number[] | undefined;
}

/** Reads each mesh into parts. Buffers load meanwhile, and the Draco decoder if it is needed. */
async function readMeshes(gltf: Gltf, meshes: ReadonlySet<JsonObject>, assembly: Assembly) {
  const primitives = new Map(Array.from(meshes, (mesh) => [mesh, mesh.objects('primitives')]));
  const isCompressed = [...primitives.values()].some((list) => list.some((primitive) => primitive.extension(DRACO)));
  const [views, draco] = await Promise.all([
    loadBufferViews(gltf),
    isCompressed ? import('./draco.ts').then(({ loadDraco }) => loadDraco(gltf.reading)) : undefined,
  ]);
  const source: GeometrySource = { gltf, views, accessors: new Accessors(gltf, views), draco };
  const uvSets = once(uvSetsOf);
  const parts = new Map<JsonObject | undefined, Part[]>();
  for (const [mesh, list] of primitives) {
    const weights = mesh.numbers('weights');
    const targetNames = mesh.extraTexts('targetNames');
    const read: Part[] = [];
    for (const primitive of list) {
      const material = primitive.optionalItem('material', gltf.materials);
      const data = await gltf.reading.run(readPrimitive(source, primitive, uvSets(material), targetNames));
      const shape = data && (await assembly.shape(data));
      if (shape) read.push({ shape, material, weights });
    }
    parts.set(mesh, read);
  }
  return { source, parts };
}

function setTransform(target: Node, node: JsonObject): void {
  const matrix = node.numbers('matrix', 16);
  const [position, rotation, scale] = [
    node.numbers('translation', 3),
    node.numbers('rotation', 4),
    node.numbers('scale', 3),
  ];
  if (matrix) target.matrix = matrix;
  if (position) target.position = position as Vec3;
  if (rotation) target.rotation = quat.normalize(rotation);
  if (scale) target.scale = scale as Vec3;
}

async function buildNode(
  source: GeometrySource,
  { node, shown }: TreeEntry,
  parts: readonly Part[],
  materialOf: (material: JsonObject | undefined) => ModelMaterial,
  assembly: Assembly,
): Promise<BuiltNode> {
  const { gltf } = source;
  const mesh = node.optionalItem('mesh', gltf.meshes);
  const instances = parts.length > 0 ? await gltf.reading.run(readInstances(source, node)) : undefined;
  const contents: Node[] = [];
  for (const { shape, material } of parts) {
    contents.push(await assembly.place(shape, materialOf(material), mesh?.name, instances));
  }
  const meshes = contents.filter((content) => content instanceof Mesh);
  const weights = node.numbers('weights') ?? parts[0]?.weights;
  for (const part of weights ? meshes : []) part.morphWeights = part.morphWeights.map((_, i) => weights?.[i] ?? 0);

  const camera = shown ? node.optionalItem('camera', gltf.cameras) : undefined;
  const light = shown ? node.extension('KHR_lights_punctual')?.item('light', gltf.lights) : undefined;
  const usableCamera = camera && readCamera(camera);
  if (usableCamera) contents.push(assembly.addCamera(usableCamera));
  if (light) contents.push(assembly.addLight(readLight(light)));

  // A node with one thing in it is that thing, which halves the nodes of most models.
  const target = contents.length === 1 ? contents[0] : assembly.group(contents);
  if (node.name) target.name = node.name;
  if (node.extension('KHR_node_visibility')?.flag('visible', true) === false) target.visible = false;
  setTransform(target, node);
  return { node: target, meshes };
}

/** Reads what the default scene uses, and nothing else. */
export async function readGltf(assembly: Assembly, format: 'gltf' | 'glb'): Promise<void> {
  const gltf = openGltf(assembly.reading, format);
  const tree = sceneTree(gltf);
  checkDeclaredCost(gltf, tree);
  const meshOf = ({ node, shown }: TreeEntry) => (shown ? node.optionalItem('mesh', gltf.meshes) : undefined);
  const { source, parts } = await readMeshes(gltf, new Set(tree.flatMap((entry) => meshOf(entry) ?? [])), assembly);

  const materials = new Set([...parts.values()].flatMap((list) => list.flatMap(({ material }) => material ?? [])));
  const maps = [...materials].flatMap((material) => Object.entries(mapsOf(material)));
  const used = maps.flatMap(([slot, info]) =>
    info ? { texture: info.item('index', gltf.textures), isColor: COLOR_MAPS.includes(slot) } : [],
  );
  const textures = await loadTextures(gltf, source.views, used, assembly);
  const materialOf = once((material: JsonObject | undefined) => readMaterial(material, gltf, textures));

  const built = new Map<JsonObject | undefined, BuiltNode>();
  for (const entry of tree) {
    const made = await buildNode(source, entry, parts.get(meshOf(entry)) ?? [], materialOf, assembly);
    built.set(entry.node, made);
    if (entry.parent) built.get(entry.parent)?.node.add(made.node);
    else assembly.roots.push(made.node);
  }
  const skinFor = skinReader(source, (joint) => (built.get(joint) as BuiltNode).node);
  for (const [node, { meshes }] of built) {
    const skin = node?.optionalItem('skin', gltf.skins);
    for (const mesh of meshes) if (skin && mesh.geometry.joints) mesh.skin = skinFor(skin, mesh.geometry);
  }
  assembly.animations = gltf.animations.flatMap((animation) => readAnimation(source, animation, built) ?? []);
}
