import { fail } from '@tercet/commands/internal';
import type { AnyTexture } from '@tercet/renderer';
import type { UniformLayouts } from '@tercet/renderer/internal';
import type { Environment } from '../environment/environment.ts';
import { studioEnvironment } from '../environment/studio.ts';
import type { Light } from '../scene/light.ts';
import type { OcclusionMap } from '../scene/occlusion.ts';
import type { Scene } from '../scene/scene.ts';
import type { SceneView } from '../scene/scene-view.ts';
import type { Shadow } from './shadow-map.ts';

/** The struct `Lighting` must fit the 16 KiB that every backend allows a uniform variable. */
const MOST_LIGHTS = 339;
const KINDS = ['directional', 'point', 'spot'];

const noShadows = () => new Map<Light, Shadow>();

/** The shadow maps that lights have drawn for a view. */
export const shadowsOf = (view: SceneView): Map<Light, Shadow> => view.main.once(noShadows);

/** All the light in one view. */
export class Lighting {
  /** It is equal for two views where the WGSL is. */
  readonly key: string;
  /** The environment's, then the shadow maps, then that of ambient occlusion. */
  readonly textures: readonly AnyTexture[];
  /** All but the ambient lights. Those with shadows come first, and the others are sorted by kind. */
  readonly lights: readonly Light[];
  readonly shadows: readonly Shadow[];
  readonly occlusion: OcclusionMap | undefined;
  /** Whether the light differs from place to place, shadows aside. */
  readonly hasPositions: boolean;
  readonly environment: Environment | null;
  /** Whether the environment shows in reflections, but gives no diffuse light. */
  readonly reflectionsOnly: boolean;
  readonly toneMapping: Scene['toneMapping'];
  readonly #view: SceneView;
  #uniforms = -1;

  constructor(view: SceneView) {
    const { scene } = view;
    const all = scene.ownIndex().lights;
    const { environment = studioEnvironment() } = scene;
    const { toneMapping } = view;
    const shadows = shadowsOf(view);
    const rank = (light: Light) => (shadows.has(light) ? -1 : KINDS.indexOf(light.kind));
    this.#view = view;
    this.lights = all.filter(({ kind }) => kind !== 'ambient').sort((a, b) => rank(a) - rank(b));
    if (this.lights.length > MOST_LIGHTS) {
      fail(
        'limit-exceeded',
        `The scene has ${this.lights.length} lights, over the limit of ${MOST_LIGHTS} lights. Hide some.`,
      );
    }
    this.shadows = this.lights.flatMap((light) => shadows.get(light) ?? []);
    this.occlusion = view.main.occlusion;
    const maps = [...this.shadows, this.occlusion].flatMap((map) => map?.texture ?? []);
    this.textures = [...(environment?.textures ?? []), ...maps];
    this.hasPositions = this.lights.some(({ kind }) => kind !== 'directional');
    this.environment = environment;
    this.reflectionsOnly = scene.environment === undefined && all.length > 0;
    this.toneMapping = toneMapping;
    const kinds = this.lights.map(({ kind }) => kind);
    const filters = this.shadows.map(({ factor }) => factor);
    this.key = `${kinds} ${filters} ${maps.length} ${environment?.kind} ${this.reflectionsOnly} ${toneMapping}`;
  }

  /** The byte offset of the struct `Lighting` in the frame's uniforms. It is written when it is first asked for. */
  uniforms(layouts: UniformLayouts): number {
    if (this.#uniforms < 0) this.#uniforms = this.#write(layouts);
    return this.#uniforms;
  }

  #write({ Lighting: { floats: size, at }, PunctualLight, Shadow, Environment, Occlusion }: UniformLayouts): number {
    const view = this.#view;
    const { scene, context } = view;
    const offset = context.uniforms.allocate(4 * size);
    const floats = context.uniforms.floats.subarray(offset / 4);
    const color = new Float32Array(3);
    for (const light of scene.ownIndex().lights.filter(({ kind }) => kind === 'ambient')) {
      light.writeColor(color, 0, view);
      for (let i = 0; i < 3; i++) floats[at.ambient + i] += color[i];
    }
    const intensity = scene.environmentIntensity * scene.exposure;
    this.environment?.write(floats.subarray(at.environment), Environment.at, intensity, scene.environmentRotation);
    for (const [i, light] of this.lights.entries()) {
      light.write(floats, at.lights + i * PunctualLight.floats, PunctualLight.at, view);
    }
    for (const [i, shadow] of this.shadows.entries())
      shadow.write(floats.subarray(at.shadows + i * Shadow.floats), Shadow.at);
    this.occlusion?.write(floats.subarray(at.occlusion), Occlusion.at);
    return offset;
  }
}

const createLighting = (view: SceneView) => new Lighting(view);

/** It is worked out when it is first asked for. */
export const lightingOf = (view: SceneView): Lighting => view.once(createLighting);
