import { checkChoice } from '@tercet/commands/internal';
import type { AnyTexture } from '@tercet/renderer';
import type { Environment } from '../environment/environment.ts';
import { studioEnvironment } from '../environment/studio.ts';
import { LAMP, type Light } from '../scene/light.ts';
import type { Scene } from '../scene/scene.ts';
import type { SceneView } from '../scene/scene-view.ts';
import type { Shadow } from './shadow-map.ts';

/** All the light in one view. */
export interface Lighting {
  /** Equal where the WGSL is. */
  readonly key: string;
  /** The byte offset of its `Lighting`. */
  readonly uniforms: number;
  /** The environment's, then the shadow maps. */
  readonly textures: readonly AnyTexture[];
  /** Those with shadows come first, and the others are sorted by kind. */
  readonly lamps: readonly Light['kind'][];
  readonly shadows: readonly Shadow[];
  readonly hasShadows: boolean;
  /** Whether the light differs from place to place, shadows aside. */
  readonly hasPositions: boolean;
  readonly environment: Environment | null;
  readonly reflectionsOnly: boolean;
  readonly toneMapping: Scene['toneMapping'];
}

const SHADOW_FLOATS = 16;
const noShadows = () => new Map<Light, Shadow>();

/** The shadow maps that lights have drawn for a view. */
export const shadowsOf = (view: SceneView): Map<Light, Shadow> => view.once(noShadows);

/** It is worked out, and its uniforms are written, when it is first asked for. */
export const lightingOf = (view: SceneView): Lighting => view.once(gather);

function gather(view: SceneView): Lighting {
  const { scene, context } = view;
  const { lights } = scene.ownIndex();
  const { environment = studioEnvironment(), toneMapping } = scene;
  checkChoice('toneMapping', toneMapping, ['neutral', 'none']);
  const reflectionsOnly = scene.environment === undefined && lights.length > 0;
  const rank = (light: Light) =>
    shadowsOf(view).get(light) ? 0 : 1 + ['directional', 'point', 'spot'].indexOf(light.kind);
  const lamps = lights.filter(({ kind }) => kind !== 'ambient').sort((a, b) => rank(a) - rank(b));
  const shadows = lamps.flatMap((light) => shadowsOf(view).get(light) ?? []);

  const lampsAt = 4 + (environment?.floats ?? 0);
  const shadowsAt = lampsAt + LAMP.size * lamps.length;
  const uniforms = context.uniforms.allocate(4 * (shadowsAt + SHADOW_FLOATS * shadows.length));
  const floats = context.uniforms.floats.subarray(uniforms / 4);
  const one = new Float32Array(LAMP.size);
  for (const light of lights.filter(({ kind }) => kind === 'ambient')) {
    light.write(one, 0, view);
    for (let i = 0; i < 3; i++) floats[i] += one[LAMP.color + i];
  }
  environment?.write(floats, 4, scene.environmentIntensity * scene.exposure, scene.environmentRotation);
  for (const [i, light] of lamps.entries()) light.write(floats, lampsAt + LAMP.size * i, view);
  for (const [i, shadow] of shadows.entries()) floats.set(shadow.uniforms, shadowsAt + SHADOW_FLOATS * i);

  const kinds = lamps.map(({ kind }) => kind);
  return {
    key: `${kinds} ${shadows.length} ${environment?.kind} ${reflectionsOnly} ${toneMapping}`,
    uniforms,
    textures: [...(environment?.textures ?? []), ...shadows.map(({ texture }) => texture)],
    lamps: kinds,
    shadows,
    hasShadows: shadows.length > 0,
    hasPositions: kinds.some((kind) => kind !== 'directional'),
    environment,
    reflectionsOnly,
    toneMapping,
  };
}
