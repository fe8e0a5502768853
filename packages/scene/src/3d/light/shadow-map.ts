import { fail } from '@tercet/commands/internal';
import { type Box, box, mat4, type Numbers, vec3 } from '@tercet/math';
import type { DrawContext, RenderTexture } from '@tercet/renderer';
import type { Offsets } from '@tercet/renderer/internal';
import { OrthographicCamera } from '../camera/orthographic-camera.ts';
import { cornersOf } from '../node/corners.ts';
import { SceneView } from '../scene/scene-view.ts';

export type ShadowMapOptions = Partial<Pick<ShadowMap, 'size' | 'bounds' | 'bias'>>;

/** A shadow map as it was drawn for one view. */
export interface Shadow {
  readonly texture: RenderTexture;
  /** Writes the struct `Shadow`. */
  write(floats: Float32Array, at: Offsets): void;
  /** The name of the function that takes the map, its `Shadow` and a `Surface`, and gives the share of light. */
  readonly factor: string;
  /** Of `Shadow` and that function. What several maps list is declared once. */
  readonly declarations: readonly string[];
}

/** Texels left free on each side, for the filter. */
const BORDER = 3;
/** The filter reaches 1.5 texels along each axis. Looking up from this many above a plane, none of them shades it. */
const LIFT_TEXELS = 2.2;

export const SHADOW_STRUCT = /* wgsl */ `
// The rows of a matrix to the map's texels and depth. The last three members are for a soft shadow.
struct Shadow { toMap: mat3x4f, lift: f32, lastTexel: f32, spread: f32, turn: f32, taps: f32 }`;

const HARD_FILTER = /* wgsl */ `
fn shadowRow(map: texture_2d<f32>, texel: vec2i, depth: f32) -> vec3f {
  let nearest = vec3f(
    textureLoad(map, texel - vec2i(1, 0), 0).r,
    textureLoad(map, texel, 0).r,
    textureLoad(map, texel + vec2i(1, 0), 0).r);
  return step(nearest, vec3f(depth));
}

// The share of the light that arrives: nine comparisons, weighted by a quadratic B-spline.
fn shadowFactor(map: texture_2d<f32>, shadow: Shadow, surface: Surface) -> f32 {
  let place = vec4f(surface.position + surface.face * shadow.lift, 1) * shadow.toMap;
  let inside = clamp(place.xy, vec2f(1), vec2f(shadow.lastTexel));
  if (any(inside != place.xy)) { return 1; }
  let texel = vec2i(inside);
  let along = inside - vec2f(texel);
  let before = 0.5 * (1 - along) * (1 - along);
  let after = 0.5 * along * along;
  let middle = 1 - before - after;
  let depth = max(place.z, 0);
  let columns = shadowRow(map, texel - vec2i(0, 1), depth) * before.y + shadowRow(map, texel, depth) * middle.y +
    shadowRow(map, texel + vec2i(0, 1), depth) * after.y;
  return dot(columns, vec3f(before.x, middle.x, after.x));
}`;

/**
 * Makes a directional light cast shadows. It is drawn in every frame, and fitted to the casters whose shadows may show.
 *
 * @example
 * sun.shadow = new ShadowMap({ size: 2048 });
 * ground.castShadow = false; // leaves more of the map to what stands on it
 */
export class ShadowMap {
  /** Texels on a side, rounded up to a power of two. Default 1024. */
  size: number;
  /** A box in the world to cover in place of the fitted one, which keeps edges still while the camera moves. */
  bounds: Box | undefined;
  /** Scales how far a surface is lifted so as not to shade itself. Default 1. */
  bias: number;

  constructor({ size = 1024, bounds, bias = 1 }: ShadowMapOptions = {}) {
    this.size = size;
    this.bounds = bounds;
    this.bias = bias;
  }

  /** @internal `toLight` is the direction in the world from which the light comes. */
  draw(context: DrawContext, view: SceneView, toLight: Numbers): Shadow {
    if (!(this.size >= 1))
      fail('invalid-argument', `The size of a shadow map is ${this.size}. Use a number of texels.`);
    const texture = context.borrowTarget(this.size, this.size, 'r32float');
    const size = texture.width;
    const camera = new OrthographicCamera().lookAt(vec3.scale(toLight, -1));
    const { min, max } = this.#region(context, view, camera.viewMatrix());
    const side = Math.max(max[0] - min[0], max[1] - min[1]) || 1;
    const room = (side + max[2] - min[2]) / 16;
    camera.height = (side * size) / (size - 2 * BORDER);
    camera.far = max[2] - min[2] + 2 * room;
    camera.moveLocal((min[0] + max[0]) / 2, (min[1] + max[1]) / 2, max[2] + room);
    context.pass(texture, { clear: [0, 0, 0, 0] }, () =>
      new SceneView(context, view.scene, camera, 'shadow').draw(context),
    );

    const toTexels = mat4.compose([size / 2, size / 2, 0], [0, 0, 0, 1], [size / 2, -size / 2, 1]);
    const fromEye = mat4.compose(view.eye, [0, 0, 0, 1], [1, 1, 1]);
    const toMap = mat4.multiply(mat4.multiply(toTexels, camera.viewProjectionMatrix(texture)), fromEye);
    const rows = Array.from({ length: 12 }, (_, i) => toMap[4 * (i & 3) + (i >> 2)]);
    const write: Shadow['write'] = (floats, at) => {
      floats.set(rows, at.toMap);
      floats[at.lift] = (this.bias * LIFT_TEXELS * camera.height) / size;
      floats[at.lastTexel] = size - 1.5;
    };
    return { texture, write, factor: 'shadowFactor', declarations: [SHADOW_STRUCT, HARD_FILTER] };
  }

  /** What to cover, along the light's axes. It is never empty. */
  #region(context: DrawContext, view: SceneView, toLight: Numbers): Box {
    const { spatial } = view.scene.ownIndex();
    const casters = box.transform(this.bounds ?? spatial.bounds((node) => node.castShadow), toLight);
    if (box.isEmpty(casters)) return { min: [0, 0, 0], max: [1, 1, 1] };
    if (this.bounds) return casters;
    const seen = seenPart(
      context,
      view,
      spatial.bounds(() => true),
      toLight,
    );
    for (let i = 0; i < 2; i++) {
      casters.min[i] = Math.max(casters.min[i], Math.min(seen.min[i], casters.max[i]));
      casters.max[i] = Math.min(casters.max[i], Math.max(seen.max[i], casters.min[i]));
    }
    return casters;
  }
}

/** The box, along the light's axes, around the slice of the camera's view in which the scene lies. */
function seenPart({ viewport }: DrawContext, { camera, eye, forward }: SceneView, all: Box, toLight: Numbers): Box {
  const corners = cornersOf(all);
  const depthOf = (point: Numbers) => vec3.dot(vec3.subtract(point, eye), forward);
  const depths = Array.from({ length: 8 }, (_, i) => depthOf(corners.slice(3 * i)));
  const seen = box.empty();
  for (let corner = 0; corner < 4; corner++) {
    const { origin, direction } = camera.screenToRay(
      corner & 1 ? viewport.width : 0,
      corner & 2 ? viewport.height : 0,
      viewport,
    );
    for (const depth of [Math.max(camera.near, Math.min(...depths)), Math.min(camera.far, Math.max(...depths))]) {
      const point = vec3.addScaled(origin, direction, (depth - depthOf(origin)) / vec3.dot(direction, forward));
      box.addPoint(seen, ...vec3.transformPoint(point, toLight));
    }
  }
  return seen;
}
