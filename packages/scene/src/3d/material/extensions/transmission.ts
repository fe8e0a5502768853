import { when } from '@tercet/renderer/internal';
import {
  BACKS_ONLY,
  BLENDS,
  COMPOSITES,
  DOUBLE_SIDED,
  HIDDEN,
  OVERLAY_LAYER,
  TRANSPARENT_LAYER,
} from '../../scene/draw-state.ts';
import { BACKDROP_PASS, backdropOf, FAR_BACKDROP_PASS, noteRoughGlass } from '../backdrop/backdrop.ts';
import { backdropWgsl } from '../backdrop/backdrop.wgsl.ts';
import type { Feature } from '../shading/feature.ts';
import type { TextureMap } from '../shading/texture-map.ts';
import { Extension } from './extension.ts';

interface TransmissionParameters {
  readonly transmission: Transmission;
  readonly ior: number;
  readonly roughness: number;
  readonly specularGlossiness: unknown;
}

/** A thin wall does not bend light. The nearer the index of refraction is to 1, the less roughness scatters it. */
const SURFACE = /* wgsl */ `let blur = surface.roughness * saturate(2 * material.refractiveIndex - 2);
  var behind = lookBehind(surface.position, blur);`;

/** Transmitted light takes the place of diffuse light. */
const COMBINE = /* wgsl */ `let glassSplit = splitSum(saturate(dot(surface.normal, surface.toEye)), surface.roughness);
  let glassEntering = saturate(1 - brightest(surface.dielectricF0) * glassSplit.x - surface.dielectricF90 * glassSplit.y);
  let glassTint = base.rgb * ((1 - surface.metallic) * saturate(material.transmission * transmissionMap.r));
  radiance += glassTint * (behind.light * glassEntering - sum.diffuse);`;

/**
 * Where the picture is transparent behind the glass, the pixel is chosen to look as the glass would before a black
 * page and before a white one. Clear glass does so exactly. One alpha cannot pass more of one colour than of another,
 * so tinted glass holds most of its tint as a colour of its own.
 */
const OVER_ANY_PAGE = /* wgsl */ `const TINT_KEPT = 0.7;
  let passed = max(encodeSrgb(toneMap(unmapped + glassTint * behind.open * glassEntering)) - color.rgb, vec3f());
  let clearness = saturate(0.5 * min(passed.r, min(passed.g, passed.b)) + dot(passed, vec3f(1.0 / 6)));
  result = vec4f(color.rgb + max(passed - clearness, vec3f()) * TINT_KEPT, 1 - clearness);`;

const TRANSMISSION: Feature<TransmissionParameters> = {
  name: 'transmission',
  uniforms: ['transmission: f32', 'refractiveIndex: f32'],
  write(floats, at, { transmission, ior }) {
    floats[at.transmission] = transmission.strength;
    // An index of 0 stands for a perfect mirror, through which nothing passes.
    floats[at.refractiveIndex] = Math.max(1, ior);
  },
  maps: [{ name: 'transmissionMap', holds: 'r', of: ({ transmission }) => transmission.map }],
  viewBindings: backdropOf,
  adjustState(state, material, view) {
    const isBehindGlass = view.pass === BACKDROP_PASS;
    if (view.pass === FAR_BACKDROP_PASS || (isBehindGlass && !(state & DOUBLE_SIDED))) return HIDDEN;
    if (material.roughness > 0 || material.specularGlossiness) noteRoughGlass(view);
    if (isBehindGlass) return state | BACKS_ONLY;
    // The backdrop holds all that is behind the glass, unless the scene is drawn over something else.
    return view.background ? state : state | COMPOSITES | (state & OVERLAY_LAYER ? 0 : TRANSPARENT_LAYER);
  },
  wgsl({ view, state }) {
    const { isOpaque, isBlurred } = backdropOf(view);
    return {
      declarations: [backdropWgsl(isBlurred)],
      surface: SURFACE,
      combine: COMBINE,
      output: when(!isOpaque, OVER_ANY_PAGE + when(state & BLENDS, ' result *= saturate(color.a);')),
    };
  },
};

export type TransmissionOptions = Partial<Pick<Transmission, 'strength' | 'map'>>;

/**
 * `KHR_materials_transmission`: lets light through, as glass does. The material's colour tints what is behind it, and
 * its roughness blurs that. Without a `Volume` it is a thin wall. A frame that shows glass draws the scene twice,
 * or three times if the glass is double-sided.
 *
 * @example
 * const pane = new PbrMaterial({ roughness: 0, transmission: new Transmission() });
 */
export class Transmission extends Extension {
  /** The share of the light that enters the surface which passes through it. Default 1. */
  strength: number;
  /** Its red channel multiplies `strength`. */
  map: TextureMap | undefined;
  /** @internal */
  readonly feature: Feature = TRANSMISSION;

  constructor(options: TransmissionOptions = {}) {
    super();
    this.strength = options.strength ?? 1;
    this.map = options.map;
  }
}
