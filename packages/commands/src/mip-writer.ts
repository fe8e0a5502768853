import type { PendingRows } from '@tercet/image/internal';
import type { TextureHandle } from './resources.ts';

/**
 * A short cut that a backend may have beside `Backend`. The CPU backend does: its threads make mip levels in place, which
 * spares the calling thread the work and a copy. It is no part of the public interface.
 */
export interface MipWriter {
  /**
   * Writes the whole first level of an 8-bit RGBA texture, and gives the others the very bytes that `buildMips` would,
   * with no weighting by alpha. Rows that are pending are decoded into the texture. Or it does nothing and returns false.
   */
  writeMips(texture: TextureHandle, data: Uint8Array | PendingRows): boolean;
}
