import type { TextureType } from '@tercet/shader/internal';
import type { SamplerDescription } from '../descriptions/resources.ts';
import type { SamplerTraits, ViewTraits } from '../layout/binding-layout.ts';
import type { TextureView } from './texture.ts';

export const viewTraits = ({ format }: TextureView, _type: TextureType): ViewTraits => ({ format });

export const samplerTraits = (sampler: SamplerDescription): SamplerTraits => sampler;

/** `header` starts as zeros. It is written once for each bind group and pipeline. */
export function writeViewHeader(view: TextureView, header: Uint32Array): void {
  header[0] = view.texture.address;
}
