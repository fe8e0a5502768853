import type { Affine } from '../geometry/affine.ts';
import type { Edges } from '../geometry/edges.ts';
import { Lines } from '../geometry/lines.ts';
import { Flattener } from '../path/flattener.ts';
import type { Segments } from '../path/verbs.ts';
import type { FillRule } from './band-sweeper.ts';
import { Rasterizer } from './rasterizer.ts';
import { HEIGHT, STRIP_SIZE, Strips, WIDTH } from './strips.ts';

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

/** Fills paths into plain masks, for pictures that are made with no renderer. Keep one for many paths. */
export class MaskMaker {
  readonly #flattener = new Flattener();
  readonly #rasterizer = new Rasterizer();
  readonly #lines = new Lines();
  readonly #strips = new Strips();

  /** How much of each pixel of a picture the path covers, from 0 to 255, in rows from the top. */
  fill(path: Segments, transform: Affine, width: number, height: number, rule: FillRule = 'nonzero'): Uint8Array {
    const view = { left: 0, top: 0, right: width, bottom: height };
    this.#strips.clear();
    this.#flattener.flatten(path, transform, view, this.#lines);
    this.#rasterizer.rasterize(this.#lines, rule, view, this.#strips);
    return writeMask(this.#strips, view, new Uint8Array(width * height));
  }
}
