import type { Feature } from '../shading/feature.ts';
import { packMaps } from './pack-maps.ts';

/**
 * An optional feature of `PbrMaterial`, with its parameters. The object brings the feature's code with it, so an app
 * downloads only the extensions that it imports. Its properties may change at any time, and materials may share it.
 */
export abstract class Extension {
  /** @internal The feature reads this object from the material's property of the same name. */
  abstract readonly feature: Feature;
  /** @internal The material's other extensions without which this one has no effect. */
  readonly requires: readonly ('transmission' | 'volume')[] = [];
  /** @internal Only a material with extensions can have more maps than there are texture units. */
  readonly packMaps = packMaps;
}
