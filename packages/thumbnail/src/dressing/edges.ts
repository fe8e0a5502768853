import { FeatureEdges, type FeatureEdgesOptions, Mesh, PbrMaterial, type VisualNode } from '@tercet/scene';
import { isDrawnSolid } from '@tercet/scene/internal';
import { countElements, visitElements } from '../measuring/elements.ts';
import { DEFAULT_SIZE } from '../options/settings.ts';
import type { PhotoSet } from './set.ts';

const DRAWN: FeatureEdgesOptions = { color: '#16181c' };
/** These only sharpen the corners of a part, where the light on two faces is much the same. */
const FAINT: FeatureEdgesOptions = { color: '#00000055', silhouettes: false };
/** Lines are one pixel wide up to this size of picture, and grow with it from there. */
const PIXELS_PER_WIDTH = 700;

/** Finding edges takes time and memory, so a model with more triangles gets them only if it is asked for. */
const MOST_TRIANGLES = 200_000;
/** A machined part has at least this share of its surface square to an axis, to within about a degree. */
const LEAST_SQUARE_SHARE = 0.3;
const SQUARE_COSINE = 0.9998;
const SAMPLE_SIZE = 100;

export function addEdges({ scene, settings, changes }: PhotoSet, style = DRAWN): void {
  const width = Math.max(1, Math.min(...(settings.size ?? DEFAULT_SIZE)) / PIXELS_PER_WIDTH);
  const edges = new FeatureEdges({ ...style, width });
  scene.add(edges);
  changes.onUndo(() => edges.dispose());
}

function isBareMesh(part: VisualNode): boolean {
  if (!(part instanceof Mesh && part.material instanceof PbrMaterial)) return false;
  return !(
    part.material.map ||
    part.skin ||
    part.geometry.morphTargets.length > 0 ||
    (part.material.alphaMode === 'blend' && !isDrawnSolid(part.material, part.geometry))
  );
}

/** Whether a model looks as if it came from CAD: it has no textures, and many of its faces are square to the axes. */
function isMachined(parts: readonly VisualNode[]): boolean {
  if (!parts.every(isBareMesh) || countElements(parts) > MOST_TRIANGLES) return false;
  let [square, total] = [0, 0];
  visitElements(
    parts,
    ({ area, normal, count }) => {
      total += area * count;
      if (normal.some((part) => Math.abs(part) > SQUARE_COSINE)) square += area * count;
    },
    SAMPLE_SIZE,
  );
  return square > LEAST_SQUARE_SHARE * total;
}

/** Gives a machined part faint edges, unless the settings decide about edges. A scan or a figure gets none. */
export function addEdgesToParts(set: PhotoSet): void {
  if (set.settings.edges === undefined && isMachined(set.parts)) addEdges(set, FAINT);
}
