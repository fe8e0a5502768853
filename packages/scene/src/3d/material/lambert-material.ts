import { classicReflectance } from './classic.wgsl.ts';
import type { Reflectance } from './lit.wgsl.ts';
import { LitMaterial } from './lit-material.ts';

/**
 * Matt, and the cheapest material that responds to light.
 *
 * @example
 * const facets = new LambertMaterial({ color: 'teal', shading: 'flat' });
 */
export class LambertMaterial extends LitMaterial {
  /** @internal */
  reflectance(): Reflectance {
    return classicReflectance(false);
  }
}
