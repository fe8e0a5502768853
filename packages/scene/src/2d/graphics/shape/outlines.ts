import type { Affine } from '@tercet/vector';
import { type Edges, Flattener, Lines, Stroker } from '@tercet/vector/internal';
import type { Region, Shape } from './shape.ts';

/** Finds the lines around shapes. What it gives lasts until its next call, and is right only within the view. */
export class Outlines {
  readonly stroker = new Stroker();
  readonly #flattener = new Flattener();
  readonly #lines: Lines;

  /** `lines` is where it writes them. */
  constructor(lines = new Lines()) {
    this.#lines = lines;
  }

  /** `transform` is from the space of the path to pixels. */
  ofShape(shape: Shape, transform: Affine, view: Edges): Lines {
    if (!shape.pen) return this.ofRegion(shape, transform, view);
    this.stroker.stroke(shape.path, shape.pen, transform, view, this.#lines);
    return this.#lines;
  }

  ofRegion({ path }: Region, transform: Affine, view: Edges): Lines {
    this.#flattener.flatten(path, transform, view, this.#lines);
    return this.#lines;
  }
}
