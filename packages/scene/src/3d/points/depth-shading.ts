import { fail } from '@tercet/commands/internal';
import { type Box, box, mat4, vec3 } from '@tercet/math';
import type { Program, RenderTexture } from '@tercet/renderer';
import { checkLength } from '../../strokes/wire-drawing.ts';
import type { SceneView } from '../scene/scene-view.ts';
import type { VisualNode } from '../scene/visual-node.ts';
import { drawDepthPicture } from '../screen/depth-picture.ts';
import { namedUniforms } from '../screen/named-uniforms.ts';
import type { PointShading } from './point-shading.ts';
import { Points } from './points.ts';

export type DepthShadingOptions = Partial<Pick<DepthShading, 'strength' | 'falloff'>>;

/** The least distance at which a dot looks for neighbours, as a share of the picture's size. */
const LEAST_REACH = 0.012;

/** Boucheny's eye-dome lighting, worked out at the middle of each dot, so that a dot has one colour. */
const EYE_DOME = /* wgsl */ `
struct EyeDome {
  // From a pixel of the target to a texel: a factor, and then an offset.
  toTexels: vec3f,
  last: vec2f,
  lift: vec2f,
  // The cloud's far end is 1 and its near end 0 in (x * depth + y) / (z * depth + w).
  farness: vec4f,
  reach: f32,
  strength: f32,
  falloff: f32,
}

@group(1) @binding(0) var<uniform> dome: EyeDome;
@group(1) @binding(1) var depths: texture_2d<f32>;

fn lightAt(disc: vec3f, depth: f32) -> f32 {
  const TAPS = 16;
  const GOLDEN_TURN = mat2x2f(-0.7373689, 0.6754903, -0.6754903, -0.7373689);
  let center = disc.xy * dome.toTexels.x + dome.toTexels.yz;
  let reach = max(dome.reach, 4 * disc.z * dome.toTexels.x);
  let width = dome.lift.x * depth + dome.lift.y;
  var direction = vec2f(1, 0);
  var hidden = 0.0;
  for (var i = 0; i < TAPS; i++) {
    let radius = reach * sqrt((f32(i) + 1) / TAPS);
    let other = textureLoad(depths, vec2i(clamp(center + direction * radius, vec2f(), dome.last)), 0).r;
    let rise = max(other - depth, 0) / width;
    // The sine of the angle at which the neighbour stands over the dot.
    hidden += rise * inverseSqrt(rise * rise + radius * radius);
    direction = GOLDEN_TURN * direction;
  }
  let farness = saturate(dot(dome.farness.xy, vec2f(depth, 1)) / dot(dome.farness.zw, vec2f(depth, 1)));
  // The colour is encoded, where the square root of a share of light is about that share.
  return sqrt(exp(-2.0 / TAPS * dome.strength * hidden) * (1 - dome.falloff * farness));
}`;

const isShaded = (node: VisualNode) => node instanceof Points && node.shading !== undefined;
const drawDepths = (view: SceneView) => drawDepthPicture(view, isShaded);

/** The coefficients of `EyeDome.farness`. */
function farnessOf(view: SceneView, points: VisualNode): number[] {
  const toView = mat4.multiply(view.viewMatrix, points.worldMatrix);
  const { min, max } = box.transform(points.localBounds() as Box, toView);
  const near = Math.max(view.camera.near, -max[2]);
  // A flat cloud that faces the camera has no far end, so the range is never much less than the cloud is wide.
  const range = Math.max(-min[2] - near, vec3.distance(min, max) / 2) || 1;
  const m = view.projectionMatrix;
  return m[15] === 0
    ? [-near / range, (m[14] - near * m[10]) / range, 1, m[10]]
    : [-1 / (m[10] * range), (m[14] / m[10] - near) / range, 0, 1];
}

/**
 * Gives a point cloud form without normals: a dot darkens where others lie before it, and with its distance.
 *
 * @example
 * scan.shading = new DepthShading();
 */
export class DepthShading implements PointShading {
  /** How much a dot darkens where others lie before it. Default 1. */
  strength: number;
  /** How much darker the far end of the cloud is than the near end, from 0 to 1. Default 0.6. */
  falloff: number;
  /** @internal */
  readonly wgsl = EYE_DOME;

  constructor({ strength = 1, falloff = 0.6 }: DepthShadingOptions = {}) {
    this.strength = strength;
    this.falloff = falloff;
  }

  /** @internal */
  prepare(view: SceneView): void {
    checkLength('The strength of depth shading', this.strength);
    if (!(this.falloff >= 0 && this.falloff <= 1)) {
      fail('invalid-argument', `The falloff of depth shading is ${this.falloff}. Use a number from 0 to 1.`);
    }
    view.main.once(drawDepths);
  }

  /** @internal */
  bind(view: SceneView, points: VisualNode, program: Program): { uniforms: number; texture: RenderTexture } {
    const { context } = view;
    const { texture, width, height, lift } = view.main.once(drawDepths);
    const { viewport } = context;
    const scale = width / viewport.width;
    const values = {
      toTexels: [scale, 0.5 - viewport.x * scale, 0.5 - viewport.y * scale],
      last: [width - 1, height - 1],
      lift,
      farness: farnessOf(view, points),
      reach: LEAST_REACH * Math.sqrt(width * height),
      strength: this.strength,
      falloff: this.falloff,
    };
    return { uniforms: namedUniforms(context, program, values, 1), texture };
  }
}
