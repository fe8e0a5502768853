import { RenderError } from '@tercet/commands';
import type { Warning } from '@tercet/files';
import { named } from '@tercet/files/internal';
import {
  type AnimationClip,
  type DirectionalLight,
  Node,
  type OrthographicCamera,
  type PbrMaterial,
  type PerspectiveCamera,
  type PointLight,
  type SpotLight,
  type UnlitMaterial,
} from '@tercet/scene';
import type { Assembly } from './assembly.ts';
import type { ModelFormat } from './format.ts';
import { Playback } from './playback.ts';
import type { VariantSwitch } from './variant-switch.ts';

export type ModelMaterial = PbrMaterial | UnlitMaterial;
export type ModelCamera = PerspectiveCamera | OrthographicCamera;
export type ModelLight = DirectionalLight | PointLight | SpotLight;

/** What a model had when it was loaded. Vertices, triangles, lines and points count as often as they are drawn. */
export interface ModelCounts {
  readonly nodes: number;
  readonly meshes: number;
  readonly vertices: number;
  readonly triangles: number;
  /** Line segments. */
  readonly lines: number;
  /** Gaussian splats count as points. */
  readonly points: number;
  readonly textures: number;
}

/** What `loadModel` gives: a node with the file's contents below it. Use `find` to get a part by its name. */
export class Model extends Node {
  readonly format: ModelFormat;
  /** What was missing or could not be drawn, one line each, safe to print. */
  readonly warnings: readonly string[];
  /** The same warnings in the same order, each with a stable code. */
  readonly warningDetails: readonly Warning[];
  readonly counts: ModelCounts;
  readonly materials: readonly ModelMaterial[];
  readonly cameras: readonly ModelCamera[];
  readonly lights: readonly ModelLight[];
  readonly animations: readonly AnimationClip[];
  /** Seconds after which `animate` without a clip repeats itself; 0 for a still model. */
  readonly duration: number;
  /** The scenes of a glTF file, of which the option `scene` chooses one. */
  readonly scenes: readonly { readonly name: string }[];
  /** The material variants of a glTF file, for the option `variant` and for `selectVariant`. */
  readonly variants: readonly { readonly name: string }[];
  readonly #playback: Playback;
  readonly #variantSwitch: VariantSwitch | undefined;
  readonly #file: string;

  /** @internal */
  constructor(format: ModelFormat, assembly: Assembly) {
    super();
    for (const root of assembly.roots) this.add(root);
    this.format = format;
    this.warningDetails = assembly.reading.warnings;
    this.warnings = this.warningDetails.map(({ message }) => message);
    this.counts = assembly.counts;
    this.materials = [...assembly.materials];
    this.cameras = assembly.cameras;
    this.lights = assembly.lights;
    this.animations = assembly.animations;
    this.scenes = assembly.scenes;
    this.variants = assembly.variants;
    this.#variantSwitch = assembly.variantSwitch;
    this.#file = assembly.reading.file.name;
    this.#playback = new Playback(assembly.animations);
    this.duration = this.#playback.duration;
  }

  /**
   * Poses the model at a time, which loops. `clip` is a name or an index in `animations`. Without one, the first clip
   * plays, together with each later clip that moves only things that the earlier ones do not.
   *
   * @example
   * fox.animate(0.4, 'Run');
   */
  animate(seconds: number, clip?: string | number): this {
    this.#playback.play(seconds, clip);
    return this;
  }

  /**
   * Shows a material variant, by its name or its index in `variants`. Without one, each part gets its own material.
   *
   * @example
   * const chair = await loadModel('chair.glb', { allVariants: true });
   * chair.selectVariant('Peacock Velvet');
   */
  selectVariant(variant?: string | number): this {
    if (!this.#variantSwitch) {
      throw new RenderError('invalid-argument', 'To change its variant, load the model with allVariants: true');
    }
    const found = variant === undefined ? undefined : named(this.variants, variant, 'variant', this.#file);
    this.#variantSwitch.select(found && this.variants.indexOf(found));
    return this;
  }

  override dispose(): void {
    // No mesh has the materials of the variants that are not shown.
    if (this.#variantSwitch) for (const material of this.materials) material.dispose();
    super.dispose();
  }
}
