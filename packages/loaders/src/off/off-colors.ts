import { inSlices, type Steps } from '@tercet/math/internal';
import { floatList } from '../mesh/number-list.ts';
import { guessFullScale, linearizeColors } from '../mesh/srgb.ts';
import { CLAY } from '../model/plain-material.ts';

/** The colours of vertices or faces, of which any may be absent. They run to 1 or to 255, and do not say which. */
export class OffColors {
  readonly #values = floatList();

  /** Gives item `index` a colour. One number alone is an index into a viewer's own palette, and is not used. */
  set(index: number, color: readonly number[]): void {
    if (color.length < 3) return;
    this.#values.padTo(4 * index, Number.NaN);
    for (let k = 0; k < 4; k++) this.#values.push(color[k] ?? Number.NaN);
  }

  /** Linear RGBA for `count` items, or nothing if none has a colour. */
  *finish(count: number): Steps<Float32Array | undefined> {
    if (this.#values.length === 0) return undefined;
    this.#values.padTo(4 * count, Number.NaN);
    const given = this.#values.view();
    const colors = yield* linearizeColors(given.slice(), yield* guessFullScale(given));
    yield* inSlices(count, (start, end) => {
      for (let i = start; i < end; i++) if (Number.isNaN(given[4 * i])) colors.set(CLAY, 4 * i);
    });
    return colors;
  }
}
