/** What the table of bindings holds for views and samplers. */
import type { SamplerDescription } from '../descriptions/resources.ts';
import type { SamplerTraits, ViewTraits } from '../layout/binding-layout.ts';
import type { TextureView } from './texture.ts';

export function viewTraits(view: TextureView): ViewTraits {
  const { format, mipped, hasCubeBorders } = view.texture.bind(view);
  return { format: format.name, mipped, hasCubeBorders };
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

/** The entry is the address of the view's `TEXTURE` record. */
export function writeViewHeader(view: TextureView, entry: Uint32Array): void {
  entry[0] = view.texture.bind(view).header;
}
