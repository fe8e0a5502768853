/** What the table of bindings holds for views and samplers. */
import type { SamplerDescription } from '../descriptions/resources.ts';
import type { SamplerTraits, ViewTraits } from '../layout/binding-layout.ts';
import type { TextureView } from './texture.ts';

export function viewTraits(view: TextureView): ViewTraits {
  const { format, mipped, hasCubeBorders } = view.texture.bind(view);
  return { format: format.name, mipped, hasCubeBorders };
}

export const samplerTraits = (sampler: SamplerDescription): SamplerTraits => sampler;

/** The entry is the address of the view's `TEXTURE` record. */
export function writeViewHeader(view: TextureView, entry: Uint32Array): void {
  entry[0] = view.texture.bind(view).header;
}
