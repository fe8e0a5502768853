import type { SampledFormat } from './texel-format.ts';

/** A format that no kernel reads. The host keeps its blocks for copies, and decodes them for samplers. */
export interface BlockFormat {
  /** The texels on a side of a block. */
  readonly side: number;
  readonly bytes: number;
  readonly decoded: SampledFormat;
  /** Writes the texels of the block at `words[at]`, row by row, in the `decoded` format. */
  decode(words: Uint32Array, at: number, texels: Uint32Array): void;
}
