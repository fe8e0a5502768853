import { type Color, type Numbers, vec3 } from '@tercet/math';
import type { DrawContext } from '@tercet/renderer';
import type { Offsets } from '@tercet/renderer/internal';
import { LinearColor } from '../../color/linear-color.ts';
import { Node, type NodeOptions } from '../node/node.ts';
import type { SceneView } from './scene-view.ts';

export interface LightOptions extends NodeOptions {
  readonly color?: Color;
  readonly intensity?: number;
}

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

  /** @internal Writes the colour of a white surface that faces it, as three floats. */
  writeColor(floats: Float32Array, at: number, { scene }: SceneView): void {
    this.#color.write(this.color, (this.intensity * scene.exposure) / Math.PI, floats, at);
  }

  /** @internal Writes the struct `PunctualLight` from the float `start` on. */
  write(floats: Float32Array, start: number, at: Offsets, view: SceneView): void {
    const m = this.worldMatrix;
    const length = Math.sqrt(m[8] * m[8] + m[9] * m[9] + m[10] * m[10]) || 1;
    this.writeColor(floats, start + at.color, view);
    for (let i = 0; i < 3; i++) {
      floats[start + at.position + i] = m[12 + i] - view.eye[i];
      floats[start + at.back + i] = m[8 + i] / length;
    }
  }
}

/** A light that is given a position, and no target or rotation, points at the origin. */
export function aimed<Options extends LightOptions>(options: Options): Options {
  const { position, rotation, target } = options;
  const origin: Numbers = [0, 0, 0];
  return position && !rotation && !target && vec3.length(position) > 0 ? { ...options, target: origin } : options;
}
