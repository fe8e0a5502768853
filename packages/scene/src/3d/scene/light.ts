import { type Color, type Numbers, vec3 } from '@tercet/math';
import type { DrawContext } from '@tercet/renderer';
import { LinearColor } from '../../color/linear-color.ts';
import { Node, type NodeOptions } from '../node/node.ts';
import type { SceneView } from './scene-view.ts';

export interface LightOptions extends NodeOptions {
  readonly color?: Color;
  readonly intensity?: number;
}

/** Where the parts of a `Lamp` are in its uniforms, in floats. */
export const LAMP = {
  color: 0,
  inverseRangeSquared: 3,
  position: 4,
  coneScale: 7,
  back: 8,
  coneOffset: 11,
  size: 12,
} as const;

/** Intensities are those of glTF: under a light of π, a matt surface that faces it shows its own colour. */
export abstract class Light extends Node {
  /** Default white. */
  color: Color;
  intensity: number;
  /** @internal */
  abstract readonly kind: 'ambient' | 'directional' | 'point' | 'spot';
  readonly #color: LinearColor;

  constructor(options: LightOptions, usualIntensity: number) {
    super(options);
    this.color = options.color ?? 0xffffff;
    this.intensity = options.intensity ?? usualIntensity;
    this.#color = new LinearColor(this.color);
  }

  /** @internal Called before a view draws anything. */
  prepare(_context: DrawContext, _view: SceneView): void {}

  /** @internal Writes its `Lamp`. The colour is that of a white surface under it. */
  write(floats: Float32Array, at: number, { eye, scene }: SceneView): void {
    const m = this.worldMatrix;
    const length = Math.sqrt(m[8] * m[8] + m[9] * m[9] + m[10] * m[10]) || 1;
    this.#color.write(this.color, (this.intensity * scene.exposure) / Math.PI, floats, at + LAMP.color);
    for (let i = 0; i < 3; i++) {
      floats[at + LAMP.position + i] = m[12 + i] - eye[i];
      floats[at + LAMP.back + i] = m[8 + i] / length;
    }
  }
}

/** A light that is given a position, and no target or rotation, points at the origin. */
export function aimed<Options extends LightOptions>(options: Options): Options {
  const { position, rotation, target } = options;
  const origin: Numbers = [0, 0, 0];
  return position && !rotation && !target && vec3.length(position) > 0 ? { ...options, target: origin } : options;
}
