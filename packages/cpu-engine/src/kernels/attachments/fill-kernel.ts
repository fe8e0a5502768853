import { ModuleBuilder, times } from '@tercet/wasm/internal';
import { type AttachmentTraits, clearPlanes, eachQuadPair } from './attachment-kernel.ts';

/** `fillSurface(step, thread)` clears the tile's part of a surface, for an attachment that nothing draws to there. */
export function fillKernel(traits: AttachmentTraits): ModuleBuilder {
  const module = new ModuleBuilder();
  module.define('fillSurface', (p, step, _thread) => {
    const clear = clearPlanes(p, step, traits.format);
    eachQuadPair(p, traits, (_, rowsOf) =>
      p.do(...times(traits.samples, (sample) => traits.texels.store(rowsOf(sample), [clear, clear])).flat()),
    );
  });
  return module;
}
