/**
 * No format orders faces that lie in one plane, and drawn as they are they show through each other in pieces. This finds
 * such faces, takes the smaller for a decal on the larger, and marks it to be drawn in front. No vertex is moved.
 */
import { box, vec3 } from '@tercet/math';
import type { Steps } from '@tercet/math/internal';
import type { Mesh, Node } from '@tercet/scene';
import { heedDecals, markDecals } from '@tercet/scene/internal';
import type { ModelMaterial } from '../model/model.ts';
import { materialOf, mayDiffer, meshesToSearch, trianglesOf } from './candidates.ts';
import { Faces } from './faces.ts';
import { findPatches, type Patch } from './patches.ts';
import { groupByPlane, overlappingPairs } from './planes.ts';

/** Shares of the model's size: a decal may lie behind its wall by rounding, or in front by too little to show. */
const ROUNDING = 4e-6;
const SMALL_GAP = 2e-4;
const MOST_LEVELS = 8;
/** After a plane with more faces than this, other work gets its turn. */
const LARGE_GROUP = 16;

/** Areas that are within about a percent count as equal. */
const rounded = (area: number) => Math.round(64 * Math.log2(area));

/** What can be seen through is more likely to be the decal, so its area counts half. */
const weightOf = ({ copy, copyArea }: Patch) =>
  rounded((materialOf(copy.mesh).alphaMode ?? 'opaque') === 'opaque' ? copyArea : copyArea / 2);

/** The larger comes first. Of two that are alike, it is the one that is earlier in the file. */
const fromBottom = (a: Patch, b: Patch) =>
  weightOf(b) - weightOf(a) ||
  a.copy.mesh.id - b.copy.mesh.id ||
  a.copy.first - b.copy.first ||
  rounded(b.area) - rounded(a.area) ||
  a.faces[0] - b.faces[0];

/** Whether `top` lies in the plane of `bottom`, and can be seen from the same side. */
function liesOn(faces: Faces, top: number, patch: Patch, bottom: number, rounding: number, gap: number): boolean {
  const heights = [0, 1, 2].map((corner) => faces.height(bottom, top, corner));
  if (heights.some((height) => height < -rounding || height > rounding + gap)) return false;
  const facing = [0, 1, 2].reduce((sum, axis) => sum + faces.normal(top, axis) * faces.normal(bottom, axis), 0);
  // A face that looks the other way is usually the underside of a solid that stands there, unless it is a whole sheet.
  const { mesh } = patch.copy;
  return facing > 0 || (materialOf(mesh).doubleSided && patch.faces.length === mesh.geometry.triangleCount);
}

/** The patches of one plane that lie on others, with their levels. */
function decalsIn(faces: Faces, group: readonly number[], rounding: number, gap: number): Set<Patch> {
  const matters = (a: number, b: number) => mayDiffer(faces.copyOf(a).mesh, faces.copyOf(b).mesh);
  const pairs = overlappingPairs(faces, group, rounding + gap, matters);
  const decals = new Set<Patch>();
  if (pairs.length === 0) return decals;
  const patches = findPatches(faces, group);
  const patchOf = (face: number) => patches.get(face) as Patch;
  const byPatch = (a: number, b: number) => fromBottom(patchOf(a), patchOf(b));
  for (const pair of pairs) pair.sort(byPatch);
  for (const [bottom, top] of pairs.sort(([a], [b]) => byPatch(a, b))) {
    const [under, over] = [patchOf(bottom), patchOf(top)];
    if (under === over || !liesOn(faces, top, over, bottom, rounding, gap)) continue;
    over.level = Math.min(MOST_LEVELS, Math.max(over.level, under.level + 1));
    decals.add(over);
  }
  return decals;
}

export function* liftDecals(model: Node, materials: Iterable<ModelMaterial>): Steps {
  const meshes = meshesToSearch(model);
  if (meshes.length === 0) return;
  const faces = new Faces(meshes.reduce((sum, mesh) => sum + trianglesOf(mesh), 0));
  for (const mesh of meshes) yield* faces.add(mesh);
  const bounds = faces.bounds();
  const size = vec3.length(box.size(bounds));
  const lifts = new Map<Mesh, Float32Array>();
  for (const group of yield* groupByPlane(faces, box.center(bounds), size)) {
    for (const { copy, faces: own, level } of decalsIn(faces, group, ROUNDING * size, SMALL_GAP * size)) {
      const ofMesh = lifts.get(copy.mesh) ?? new Float32Array(copy.mesh.geometry.positions.length);
      lifts.set(copy.mesh, ofMesh);
      for (const face of own) {
        const lift = vec3.scale(faces.ownNormal(face), level);
        for (let corner = 0; corner < 3; corner++) ofMesh.set(lift, 3 * faces.vertex(face, corner));
      }
    }
    if (group.length > LARGE_GROUP) yield;
  }
  for (const [mesh, ofMesh] of lifts) markDecals(mesh, ofMesh);
  if (lifts.size > 0) for (const material of materials) heedDecals(material);
}
