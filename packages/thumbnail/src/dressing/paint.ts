import { type Color, colorFromLinear, parseColor, type Rgba } from '@tercet/math';
import { type Material, Mesh, PbrMaterial, Points, Splats, UnlitMaterial, type VisualNode, Wires } from '@tercet/scene';
import { heedDecals, pensOf } from '@tercet/scene/internal';
import type { Changes } from './changes.ts';
import type { PhotoSet } from './set.ts';

/** The grey that a file with no colours gets, such as an STL. It shows on a white page and on a dark one. */
export const PLAIN_GREY: Color = /* @__PURE__ */ colorFromLinear([0.55, 0.55, 0.55]);
const PLAIN_ROUGHNESS = 0.6;
/** A channel above this cannot be told from a white page. */
const NEARLY_WHITE = 0.97;

const isWhite = (color: Color) => parseColor(color).every((value, channel) => channel === 3 || value > NEARLY_WHITE);

/** glTF gives a mesh with no material a rough white metal. */
function isGltfDefault(material: Material): boolean {
  if (!(material instanceof PbrMaterial) || material.map || material.metallicRoughnessMap) return false;
  return material.name === '' && material.metallic === 1 && material.roughness === 1 && isWhite(material.color);
}

/** Replaces each material of a mesh. Meshes that shared a material share its replacement, so they still batch. */
function materialSwapper(changes: Changes, replace: (material: Material) => Material): (mesh: Mesh) => void {
  const replacements = new Map<Material, Material>();
  const swap = (material: Material) => {
    if (!replacements.has(material)) replacements.set(material, replace(material));
    return replacements.get(material) as Material;
  };
  return (mesh) => {
    const { material } = mesh;
    changes.set(mesh, { material: Array.isArray(material) ? material.map(swap) : swap(material as Material) });
  };
}

/** A matt material in one colour that keeps the bumps of another, and the holes that its texture cuts. */
function mattMaterial(like: Material, color: Color): Material {
  const { doubleSided } = like;
  const relief = like instanceof PbrMaterial && { normalMap: like.normalMap, normalScale: like.normalScale };
  const isCutOut = (like instanceof PbrMaterial || like instanceof UnlitMaterial) && like.alphaMode === 'mask';
  const holes = isCutOut && {
    alphaMode: like.alphaMode,
    alphaCutoff: like.alphaCutoff,
    map: like.map,
    transparency: like.transparency,
  };
  return new PbrMaterial({ color, roughness: PLAIN_ROUGHNESS, vertexColors: false, doubleSided, ...relief, ...holes });
}

function paintPoints(points: Points, color: Color, changes: Changes): void {
  const { colors } = points;
  changes.set(points, { color });
  if (!colors) return;
  points.update({ colors: undefined });
  changes.onUndo(() => points.update({ colors }));
}

function paintPens(wires: Wires, color: Color, changes: Changes, which = (_: Rgba) => true): void {
  const [red, green, blue, alpha] = parseColor(color);
  const premultiplied: Rgba = [red * alpha, green * alpha, blue * alpha, alpha];
  for (const pen of new Set(pensOf(wires))) {
    if (which(pen.color) && which(pen.endColor)) changes.set(pen, { color: premultiplied, endColor: premultiplied });
  }
}

/** Paints a whole model in one matt colour. */
export function paint({ parts, changes }: PhotoSet, color: Color): void {
  const paintMesh = materialSwapper(changes, (material) => mattMaterial(material, color));
  for (const part of parts) {
    if (part instanceof Mesh) paintMesh(part);
    else if (part instanceof Points) paintPoints(part, color, changes);
    else if (part instanceof Splats) changes.set(part, { color });
    else if (part instanceof Wires) paintPens(part, color, changes);
  }
}

const hasOnlyWhite = ({ color, colors, map }: Points) =>
  !map && isWhite(color) && (colors?.every((value) => value > NEARLY_WHITE) ?? true);

/** Gives the plain grey to what would vanish on a white page: meshes with no material, and white lines and points. */
export function paintUnpainted({ parts, changes }: PhotoSet): void {
  const plainly = (color: Color) =>
    materialSwapper(changes, (material) => {
      if (!isGltfDefault(material)) return material;
      const plain = new PbrMaterial({ color, roughness: PLAIN_ROUGHNESS, doubleSided: material.doubleSided });
      heedDecals(plain);
      return plain;
    });
  const [withGrey, withVertexColors] = [plainly(PLAIN_GREY), plainly('white')];
  const paintPart = (part: VisualNode) => {
    if (part instanceof Mesh) (part.geometry.colors ? withVertexColors : withGrey)(part);
    else if (part instanceof Points && hasOnlyWhite(part)) paintPoints(part, PLAIN_GREY, changes);
    else if (part instanceof Wires) paintPens(part, PLAIN_GREY, changes, isWhite);
  };
  parts.forEach(paintPart);
}
