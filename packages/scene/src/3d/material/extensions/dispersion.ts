import type { Feature } from '../shading/feature.ts';
import { Extension } from './extension.ts';

/** Green has gone through the volume already, at the material's own index of refraction. */
const SURFACE = /* wgsl */ `let iorSpread = (material.refractiveIndex - 1) * 0.025 * material.dispersion;
  let red = lookThrough(surface, max(material.refractiveIndex - iorSpread, 1), thickness, blur);
  let blue = lookThrough(surface, material.refractiveIndex + iorSpread, thickness, blur);
  behind = Behind(vec3f(red.light.r, behind.light.g, blue.light.b), vec3f(red.open.r, behind.open.g, blue.open.b));`;

const DISPERSION: Feature<{ readonly dispersion: Dispersion }> = {
  name: 'dispersion',
  uniforms: ['dispersion: f32'],
  write(floats, at, { dispersion }) {
    floats[at.dispersion] = dispersion.strength;
  },
  wgsl: () => ({ surface: SURFACE }),
};

export type DispersionOptions = Partial<Pick<Dispersion, 'strength'>>;

/**
 * `KHR_materials_dispersion`: a `Volume` bends blue light more than red, as a prism does.
 *
 * @example
 * Object.assign(glass, { ior: 2.42, volume: new Volume(), dispersion: new Dispersion({ strength: 0.36 }) });
 */
export class Dispersion extends Extension {
  /** 20 over the Abbe number: 0.33 for crown glass, and 0.36 for diamond. Default 1. */
  strength: number;
  /** @internal */
  readonly feature: Feature = DISPERSION;
  /** @internal */
  override readonly requires = ['transmission', 'volume'] as const;

  constructor(options: DispersionOptions = {}) {
    super();
    this.strength = options.strength ?? 1;
  }
}
