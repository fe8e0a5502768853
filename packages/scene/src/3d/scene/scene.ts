import { checkChoice, fail } from '@tercet/commands/internal';
import type { Drawable, DrawContext } from '@tercet/renderer';
import type { Bloom } from '../bloom/bloom.ts';
import type { Camera } from '../camera/camera.ts';
import type { Environment } from '../environment/environment.ts';
import { Node, type NodeOptions } from '../node/node.ts';
import type { Material } from './material.ts';
import type { Occlusion } from './occlusion.ts';
import { SceneIndex } from './scene-index.ts';
import { SceneView } from './scene-view.ts';

export type SceneOptions = NodeOptions &
  Partial<
    Pick<
      Scene,
      | 'environment'
      | 'environmentIntensity'
      | 'environmentRotation'
      | 'toneMapping'
      | 'exposure'
      | 'overrideMaterial'
      | 'ambientOcclusion'
      | 'bloom'
    >
  >;

/**
 * The root of a tree of 3D nodes.
 *
 * @example
 * const scene = new Scene().add(new Mesh(boxGeometry(), new PbrMaterial({ color: 'tomato' })));
 * renderer.render(scene, PerspectiveCamera.framing(scene));
 */
export class Scene extends Node implements Drawable<Camera> {
  /**
   * The light from all around, or `null` for none. Left unset it is the built-in studio, which lights a scene that has
   * no lights, and in one that has shows only in reflections.
   */
  environment: Environment | null | undefined;
  environmentIntensity: number;
  /** Radians about Y. */
  environmentRotation: number;
  /**
   * How `PbrMaterial` fits bright light to the screen. The default, `'neutral'`, is Khronos PBR Neutral. With `'none'`,
   * a float target keeps light over 1.
   */
  toneMapping: 'neutral' | 'agx' | 'aces' | 'none';
  /** Multiplies the light that lit materials give off. */
  exposure: number;
  /** Makes what is very bright glow. */
  bloom: Bloom | undefined;
  /** Draws every mesh with this material, as for a wireframe or normal view. */
  overrideMaterial: Material | undefined;
  /** An `AmbientOcclusion`, which darkens creases and pockets. */
  ambientOcclusion: Occlusion | undefined;
  readonly #index = new SceneIndex();

  constructor(options: SceneOptions = {}) {
    super(options);
    this.environment = options.environment;
    this.environmentIntensity = options.environmentIntensity ?? 1;
    this.environmentRotation = options.environmentRotation ?? 0;
    this.toneMapping = options.toneMapping ?? 'neutral';
    this.exposure = options.exposure ?? 1;
    this.bloom = options.bloom;
    this.overrideMaterial = options.overrideMaterial;
    this.ambientOcclusion = options.ambientOcclusion;
    this.reindex();
  }

  draw(context: DrawContext, camera: Camera): void {
    if (typeof camera?.projectionMatrix !== 'function') {
      fail('invalid-argument', 'A scene needs a 3D camera, such as PerspectiveCamera.framing(scene).');
    }
    checkChoice('toneMapping', this.toneMapping, ['neutral', 'agx', 'aces', 'none']);
    this.#index.update();
    if (this.bloom?.draw) this.bloom.draw(context, () => this.#drawView(context, camera));
    else this.#drawView(context, camera);
  }

  #drawView(context: DrawContext, camera: Camera): SceneView {
    const view = new SceneView(context, this, camera, 'color');
    for (const light of this.#index.lights) light.prepare(context, view);
    view.occlusion = this.ambientOcclusion?.draw(view);
    view.draw(context);
    return view;
  }

  /** @internal */
  override ownIndex(): SceneIndex {
    return this.#index;
  }
}
