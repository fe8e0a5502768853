import type { SampledFormat } from './texel-format.ts';

/** Writes the texels of the block at `words[at]`, row by row. */
export type BlockDecoder = (words: Uint32Array, at: number, texels: Uint32Array) => void;

/** A format that no kernel reads. The host keeps its blocks for copies, and decodes them for samplers. */
export interface BlockFormat {
  /** The texels on a side of a block. */
  readonly side: number;
  readonly bytes: number;
  readonly decoded: SampledFormat;
  /** A decoder has its own working memory, so that it allocates nothing for each block. */
  decoder(): BlockDecoder;
}
