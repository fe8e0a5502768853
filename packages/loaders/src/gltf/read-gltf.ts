import { named } from '@tercet/files/internal';
import { quat, type Vec3 } from '@tercet/math';
import { Mesh, type Node } from '@tercet/scene';
import type { Assembly } from '../model/assembly.ts';
import type { JsonObject } from '../text/json-object.ts';
import type { BuiltNode } from './animation-targets.ts';
import { readAnimation } from './animations.ts';
import { readCamera, readLight } from './cameras-and-lights.ts';
import { checkDeclaredCost } from './declared-cost.ts';
import { openGltf } from './document.ts';
import { readInstances } from './instances.ts';
import { loadMaterials, type Materials } from './load-materials.ts';
import { type Part, readMeshes } from './meshes.ts';
import type { GeometrySource } from './primitives.ts';
import { skinReader } from './skins.ts';
import { sceneTree, type TreeEntry } from './tree.ts';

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
  { materialOf, offerChoices }: Materials,
  assembly: Assembly,
): Promise<BuiltNode> {
  const { gltf } = source;
  const mesh = node.optionalItem('mesh', gltf.meshes);
  const instances = parts.length > 0 ? await gltf.reading.run(readInstances(source, node)) : undefined;
  const contents: Node[] = [];
  for (const { shape, material, choices } of parts) {
    const placed = await assembly.place(shape, materialOf(material), mesh?.name, instances);
    if (choices && placed instanceof Mesh) offerChoices(placed, choices);
    contents.push(placed);
  }
  const meshes = contents.filter((content) => content instanceof Mesh);
  const weights = node.numbers('weights') ?? parts[0]?.weights;
  for (const part of weights ? meshes : []) part.morphWeights = part.morphWeights.map((_, i) => weights?.[i] ?? 0);

  const camera = shown ? node.optionalItem('camera', gltf.cameras) : undefined;
  const light = shown ? node.extension('KHR_lights_punctual')?.item('light', gltf.lights) : undefined;
  const usableCamera = camera && readCamera(camera);
  if (usableCamera) contents.push(assembly.addCamera(gltf.pointers.bind(camera, usableCamera)));
  if (light) contents.push(assembly.addLight(gltf.pointers.bind(light, readLight(light))));

  // A node with one thing in it is that thing, which halves the nodes of most models.
  const target = contents.length === 1 ? contents[0] : assembly.group(contents);
  if (node.name) target.name = node.name;
  if (node.extension('KHR_node_visibility')?.flag('visible', true) === false) target.visible = false;
  setTransform(target, node);
  return { node: gltf.pointers.bind(node, target), meshes };
}

/** Reads what the chosen scene and variant use, and nothing else. */
export async function readGltf(assembly: Assembly, format: 'gltf' | 'glb'): Promise<void> {
  const { reading } = assembly;
  const gltf = await reading.run(openGltf(reading, format));
  assembly.scenes = gltf.scenes.map(({ name }) => ({ name }));
  assembly.variants = gltf.variants.map(({ name }) => ({ name }));
  const chosen = (what: 'scene' | 'variant', items: readonly JsonObject[]) => {
    const key = assembly.choice[what];
    return key === undefined ? undefined : named(items, key, what, reading.file.name);
  };
  const variant = chosen('variant', gltf.variants);
  const tree = await reading.run(sceneTree(gltf, chosen('scene', gltf.scenes)));
  await reading.run(checkDeclaredCost(gltf, tree));
  const meshOf = ({ node, shown }: TreeEntry) => (shown ? node.optionalItem('mesh', gltf.meshes) : undefined);
  const usedMeshes = new Set(tree.map(meshOf).filter((mesh) => mesh !== undefined));
  const { source, parts } = await readMeshes(gltf, usedMeshes, variant, assembly);
  const materials = await loadMaterials(source, [...parts.values()].flat(), assembly);

  const built = new Map<JsonObject | undefined, BuiltNode>();
  for (const entry of tree) {
    const made = await buildNode(source, entry, parts.get(meshOf(entry)) ?? [], materials, assembly);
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
