import { fail } from '@tercet/commands/internal';
import { type Color, parseColor, vec3 } from '@tercet/math';
import { type DrawContext, Program } from '@tercet/renderer';
import { perRenderer, quadIndices } from '@tercet/renderer/internal';
import { shadowsOf } from '../light/lighting.ts';
import type { DirectionalLight } from '../light/lights.ts';
import type { Shadow } from '../light/shadow-map.ts';
import { SoftShadowMap } from '../light/soft-shadow-map.ts';
import type { NodeOptions } from '../node/node.ts';
import type { SceneView } from '../scene/scene-view.ts';
import { type NodeBatch, VisualNode } from '../scene/visual-node.ts';
import { namedUniforms } from '../screen/named-uniforms.ts';
import { type CatcherLight, drawGroundShade } from './ground-shade.ts';
import { catcherWgsl } from './shadow-catcher.wgsl.ts';

export type ShadowCatcherOptions = NodeOptions &
  Partial<Pick<ShadowCatcher, 'light' | 'color' | 'opacity' | 'contact' | 'fade'>>;

/** A light of the scene that casts shadows, and how much of it falls on the ground. */
interface SceneLight extends CatcherLight {
  readonly shadow: Shadow;
  readonly strength: number;
}

const programsOf = /* @__PURE__ */ perRenderer(() => new Map<string, Program>());

function programFor(context: DrawContext, shadows: readonly Shadow[]): Program {
  const programs = programsOf(context);
  const key = `${shadows.map(({ factor }) => factor)}`;
  const depth = { compare: 'greater-equal', write: false } as const;
  const program =
    programs.get(key) ?? new Program({ shader: catcherWgsl(shadows), cull: 'back', depth, blend: 'over' });
  programs.set(key, program);
  return program;
}

/**
 * A ground that shows only the shade on it, as alpha, so that a picture can be laid on any page. It is the node's XZ
 * plane, seen from above, and fits itself to the shadows. Cameras do not frame it.
 *
 * @example
 * scene.add(new ShadowCatcher({ position: [0, floor, 0], light: { direction: [-0.3, 1, 0.3] } }));
 */
export class ShadowCatcher extends VisualNode {
  /** A soft light that casts onto it and lights nothing. Left unset, it shows the shadows of the scene's lights. */
  light: CatcherLight | undefined;
  /** Default black. */
  color: Color;
  /** The alpha of a full shadow. Default 0.35. */
  opacity: number;
  /** The alpha of full occlusion, where things touch the ground. Default 0.6. */
  contact: number;
  /** The share of the picture's shorter side over which it fades out towards each edge. Default 0.08. */
  fade: number;
  readonly #batch: NodeBatch = { run: 0, draw: (context, view) => this.draw(context, view) };

  constructor(options: ShadowCatcherOptions = {}) {
    super(options);
    this.light = options.light;
    this.color = options.color ?? 'black';
    this.opacity = options.opacity ?? 0.35;
    this.contact = options.contact ?? 0.6;
    this.fade = options.fade ?? 0.08;
  }

  localBounds(): undefined {
    return undefined;
  }

  override enqueue(view: SceneView): void {
    // It lies under all else that blends.
    if (view.purpose === 'color' && view.main.once(this.#prepare).shade) {
      view.queue(this, this.#batch, 'transparent', Infinity);
    }
  }

  draw(context: DrawContext, view: SceneView): void {
    if (!view?.main) fail('invalid-argument', 'Give render() a scene. Add other nodes to one.');
    const { shade, lights } = view.main.once(this.#prepare);
    if (!shade) return;
    const shadows = lights.map(({ shadow }) => shadow);
    const program = programFor(context, shadows);
    const total = lights.reduce((sum, { strength }) => sum + strength, 0);
    const { x, y, width, height } = context.viewport;
    const [red, green, blue, alpha] = parseColor(this.color);
    const uniforms = namedUniforms(context, program, {
      viewProjection: view.relativeViewProjectionMatrix,
      toWorld: shade.toWorld,
      frame: [x, y, x + width, y + height],
      color: [red * alpha, green * alpha, blue * alpha, alpha],
      fade: this.fade * Math.min(width, height),
      contact: this.contact,
      opacity: this.opacity,
      ...Object.fromEntries(lights.map(({ strength }, i) => [`share${i}`, strength / total])),
      ...Object.fromEntries(shadows.map(({ write }, i) => [`shadow${i}`, write])),
    });
    const textures = [shade, ...shadows].map(({ texture }) => texture);
    context.draw({ program, indices: quadIndices(context), count: 6, uniforms: [uniforms], textures });
  }

  readonly #prepare = (view: SceneView) => {
    const { light } = this;
    for (const name of ['opacity', 'contact', 'fade'] as const) {
      if (!(this[name] >= 0 && this[name] <= 1)) {
        fail('invalid-argument', `The ${name} of a shadow catcher is ${this[name]}. Use a number from 0 to 1.`);
      }
    }
    if (light && !(light.direction && vec3.length(light.direction) > 0)) {
      fail('invalid-argument', "A shadow catcher's light needs a direction, such as { direction: [0, 1, 0] }.");
    }
    const lights = light ? [] : this.#sceneLights(view);
    return { lights, shade: drawGroundShade(view, this.worldMatrix, light, lights) };
  };

  #sceneLights(view: SceneView): SceneLight[] {
    const up = vec3.normalize(this.worldMatrix.slice(4, 7));
    return Array.from(shadowsOf(view), ([light, shadow]) => {
      const direction = vec3.normalize(light.worldMatrix.slice(8, 11));
      const map = (light as DirectionalLight).shadow;
      const angle = map instanceof SoftShadowMap ? map.angle : 0;
      return { direction, angle, shadow, strength: light.intensity * vec3.dot(direction, up) };
    }).filter(({ strength }) => strength > 0);
  }
}
