import type { Pass, TextureHandle } from '@tercet/commands';

export type RecordedPass = Omit<Pass, 'final'> & { final: boolean };

/** A pass is not final after all if a later one of the frame samples its target, as a filter does. */
export function unmarkSampled(passes: readonly RecordedPass[]): void {
  if (passes.length < 2) return;
  const sampled = new Set<TextureHandle>();
  for (let i = passes.length - 1; i >= 0; i--) {
    const { target, draws } = passes[i];
    passes[i].final &&= !sampled.has(target);
    for (let k = 0; i > 0 && k < draws.length; k++) {
      const { textures } = draws[k];
      for (let t = 0; t < textures.length; t++) if (textures[t].renderable) sampled.add(textures[t]);
    }
  }
}
