import { EMISSION } from './features/emission.ts';
import { LAMBERT } from './features/lambert.ts';
import { LitMaterial, type ReflectionModel } from './lit-material.ts';
import type { FeatureList } from './shading/snapshot.ts';

const MODEL: ReflectionModel = { name: 'Lambert', shadings: ['smooth', 'flat', 'gouraud'] };

/**
 * Matt, and the cheapest material that responds to light.
 *
 * @example
 * const facets = new LambertMaterial({ color: 'teal', shading: 'flat' });
 */
export class LambertMaterial extends LitMaterial {
  /** @internal */
  readonly model = MODEL;

  /** @internal */
  listReflection(list: FeatureList<LambertMaterial>): void {
    list.add(LAMBERT);
    list.add(EMISSION);
  }
}
