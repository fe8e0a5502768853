import type { Edges } from '../geometry/edges.ts';
import { HEIGHT, STRIP_SIZE, type Strips, WIDTH } from './strips.ts';

/** Writes strips that lie in `view` to a mask of it: a byte for each pixel, in rows. Other pixels are left alone. */
export function writeMask(strips: Strips, view: Edges, mask: Uint8Array): Uint8Array {
  const { records } = strips;
  for (let at = 0; at < strips.length; at += STRIP_SIZE) {
    for (let row = 0; row < records[at + HEIGHT]; row++) {
      const start = (records[at + 1] + row - view.top) * (view.right - view.left) + records[at] - view.left;
      for (let column = 0; column < records[at + WIDTH]; column++)
        mask[start + column] = strips.alphaAt(at, column, row);
    }
  }
  return mask;
}
