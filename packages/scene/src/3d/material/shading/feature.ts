/**
 * A built-in material is a list of features. Each feature is one file, which holds its parameters, maps, uniform
 * fields and WGSL together. The code in this folder joins a list into a shader, and knows no feature by name.
 */
import type { AnyTexture } from '@tercet/renderer';
import type { Offsets, UniformLayouts } from '@tercet/renderer/internal';
import type { SceneView } from '../../scene/scene-view.ts';
import type { MapSlot } from './texture-map.ts';

/** `Parameters` is the part of a material that the feature reads. */
export interface Feature<Parameters = never> {
  /** No two features with different WGSL have the same name. */
  readonly name: string;
  /** Its members of the uniform struct `material`, in WGSL. */
  readonly uniforms?: readonly string[];
  /** Writes those members. `at` has the place of each in `floats`, as reflection found it. */
  write?(floats: Float32Array, at: Offsets, material: Parameters, view: SceneView): void;
  /**
   * Fragment code can read the texel of each map as a `vec4f` of the map's name, which is white if the material has no
   * such map. A map that is there also has its texture coordinates, as `<name>Uv`.
   */
  readonly maps?: readonly MapSlot<Parameters>[];
  /** What it binds that belongs to the view and not to the material, such as the lights. Keep it in `view.once`. */
  viewBindings?(view: SceneView): ViewBindings;
  /** Changes the bits of `Material.state`. */
  adjustState?(state: number, material: Parameters, view: SceneView): number;
  /** `earlier` has the code of the features that come before it in the list. */
  wgsl(variant: Variant, earlier: readonly Snippets[]): Snippets;
}

/** One uniform variable and some textures, which the feature declares in this order. */
export interface ViewBindings {
  /** It is equal for two views where the feature's WGSL is. */
  readonly key: string;
  readonly textures: readonly AnyTexture[];
  /** Gives the byte offset of the variable in the frame's uniforms, and writes it if this is the first call. */
  uniforms(layouts: UniformLayouts): number;
}

/** All that a shader is specialised for, besides its features. */
export interface Variant {
  /** WGSL may depend on the view only as far as the key of the feature's `viewBindings` says. */
  readonly view: SceneView;
  /** The bits of `Material.state`. */
  readonly state: number;
  /** The names of the maps that the material has. */
  readonly maps: ReadonlySet<string>;
  /** The names of the geometry's inputs that may be read. */
  readonly inputs: ReadonlySet<string>;
  readonly receiveShadow: boolean;
}

/** What a feature can ask to have interpolated as a member of `in`. Only what the geometry has is supplied. */
export type Need = 'position' | 'normal' | 'tangent' | 'uv' | 'color' | 'tercet_lift';

/** The WGSL of one feature. Snippets of the same name are joined in the order of the material's features. */
export interface Snippets {
  readonly needs?: readonly (Need | false)[];
  /** Functions and types. One that several features list is declared once. */
  readonly declarations?: readonly string[];
  /** Members of `Vertex` that are built-in values. */
  readonly builtins?: readonly string[];
  /** Members of `Varyings`, without their locations. */
  readonly varyings?: readonly string[];
  /** Ends the vertex stage, and fills `out`. It sees `vertex`, `model`, `position` and, if there is one, `normal`. */
  readonly vertex?: string;
  /** Sees `in`, `front` and the maps. The first feature declares `base`, and the last `color`, in straight sRGB. */
  readonly fragment?: string;
  /** Changes `result`, which is premultiplied and about to be stored. */
  readonly output?: string;

  // The rest is read by the feature that lights the surface. `features/lit.ts` shows where each snippet goes.

  /** Members of `Surface`, which is what the lights need to know of a point. */
  readonly surfaceMembers?: readonly string[];
  /** Fills in `surface`. */
  readonly surface?: string;
  /** Members of `Reflected`, which holds the sums of light. */
  readonly sumMembers?: readonly string[];
  /** Runs for each light, to declare or change the terms that `direct` uses. */
  readonly directTerms?: string;
  /** Runs for each light, and adds to `sum` what arrives as `light` from the direction `toLight`. */
  readonly direct?: string;
  /** Adds the light from all around to `sum`. */
  readonly ambient?: string;
  /** Turns `sum` into `radiance`, the light that leaves the surface. */
  readonly combine?: string;
}

type Named<Value> = {
  [Name in keyof Snippets]-?: Snippets[Name] extends Value | undefined ? Name : never;
}[keyof Snippets];

/** The statements of one name, from every feature. */
export const statementsOf = (all: readonly Snippets[], name: Named<string>): string =>
  all.flatMap((snippets) => snippets[name] ?? []).join('\n  ');

/** The entries of one list, from every feature, without repeats. */
export function entriesOf(all: readonly Snippets[], name: Named<readonly (string | false)[]>): string[] {
  const entries = all.flatMap((snippets): readonly (string | false)[] => snippets[name] ?? []);
  return [...new Set(entries.filter((entry) => entry !== false))];
}
