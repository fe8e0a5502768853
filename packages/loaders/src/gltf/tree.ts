import type { Steps } from '@tercet/math/internal';
import type { JsonObject } from '../text/json-object.ts';
import type { Gltf } from './document.ts';

export interface TreeEntry {
  readonly node: JsonObject;
  readonly parent: JsonObject | undefined;
  /** False for a node outside the scene that is only there because a skin has joints in its tree. */
  readonly shown: boolean;
}

/** Each node's parent and topmost ancestor. Refuses a graph that is not a forest, or that is too deep. */
function* ancestry({ nodes, reading }: Gltf) {
  const children = nodes.map((node) => new Set(node.items('children', nodes)));
  const parents = new Map<JsonObject, JsonObject>();
  for (const node of nodes) {
    for (const child of children[node.index]) {
      const other = parents.get(child);
      if (other) throw child.fault(`is a child of both ${other.path} and ${node.path}: nodes must form a tree`);
      parents.set(child, node);
    }
  }
  yield;
  // A map's iterator also visits what is added on the way, so parents come before children without any recursion.
  const places = new Map(nodes.filter((node) => !parents.has(node)).map((node) => [node, { top: node, depth: 1 }]));
  for (const [node, { top, depth }] of places) {
    reading.checkLimit('nestingDepth', depth);
    for (const child of children[node.index]) places.set(child, { top, depth: depth + 1 });
  }
  const stranded = nodes.find((node) => !places.has(node));
  if (stranded) throw stranded.fault('is in a cycle of nodes, or below one');
  return { parents, places };
}

function defaultScene({ root, scenes }: Gltf): JsonObject | undefined {
  return scenes.length > 0 ? (root.optionalItem('scene', scenes) ?? scenes[0]) : undefined;
}

/** The nodes of a scene, or all of them in a file that has none. Parents come first. */
export function* sceneTree(gltf: Gltf, scene = defaultScene(gltf)): Steps<TreeEntry[]> {
  gltf.reading.checkLimit('nodes', gltf.nodes.length);
  const { parents, places } = yield* ancestry(gltf);
  yield;
  const topOf = (node: JsonObject) => places.get(node)?.top;
  const shown = new Set((scene?.items('nodes', gltf.nodes) ?? gltf.nodes).map(topOf));
  const skins = new Set(
    gltf.nodes.filter((node) => shown.has(topOf(node))).map((node) => node.optionalItem('skin', gltf.skins)),
  );
  const skeletons = new Set([...skins].flatMap((skin) => skin?.items('joints', gltf.nodes).map(topOf) ?? []));
  yield;
  return [...places]
    .filter(([, { top }]) => shown.has(top) || skeletons.has(top))
    .map(([node, { top }]) => ({ node, parent: parents.get(node), shown: shown.has(top) }));
}
