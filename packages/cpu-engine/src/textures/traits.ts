/** What kernels are specialised on, for views and samplers. */
import type { SamplerDescription } from '../descriptions/resources.ts';
import type { SamplerTraits, ViewTraits } from '../layout/binding-layout.ts';
import type { BoundView } from './texture.ts';

/** `firstOfShape` is the place in the table of the first view that has this one's shape. */
export function viewTraits({ format, mipped, hasCubeBorders }: BoundView, firstOfShape: number): ViewTraits {
  // Only mipmapped views are matched by size. Atlases of all sizes would otherwise make many variants.
  return { format: format.name, mipped, hasCubeBorders, shapedLike: mipped ? firstOfShape : undefined };
}

const WRAPS = { 'clamp-to-edge': 'clamp', repeat: 'repeat', 'mirror-repeat': 'mirror' } as const;
/** No texture has a level beyond this one. */
const LAST_LEVEL = 14;
const MOST_ANISOTROPY = 16;

export function samplerTraits(sampler: SamplerDescription): SamplerTraits {
  const { lodMinClamp, lodMaxClamp } = sampler;
  return {
    magFilter: sampler.magFilter,
    minFilter: sampler.minFilter,
    mipFilter: sampler.mipmapFilter,
    wrapU: WRAPS[sampler.addressModeU],
    wrapV: WRAPS[sampler.addressModeV],
    wrapW: WRAPS[sampler.addressModeW],
    lodRange: lodMinClamp > 0 || lodMaxClamp < LAST_LEVEL ? [lodMinClamp, lodMaxClamp] : undefined,
    compare: sampler.compare,
    anisotropy: Math.min(sampler.maxAnisotropy, MOST_ANISOTROPY),
  };
}
