import type { PendingRows } from '@tercet/image/internal';
import type { TextureHandle } from './resources.ts';

/**
 * A short cut that a backend may have beside `Backend`. The CPU backend does: its threads make mip levels in place, which
 * spares the calling thread the work and a copy. It is no part of the public interface.
 */
export interface MipWriter {
  /**
   * Writes the whole first level of an 8-bit RGBA texture, and gives the others the very bytes that `buildMips` would.
   * Rows that are pending are decoded into the texture, and only their colour, if it is sRGB, is weighted by alpha. Or
   * it does nothing and returns false.
   */
  writeMips(texture: TextureHandle, data: Uint8Array | PendingRows): boolean;
}
