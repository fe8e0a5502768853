import { type Edges, Strips } from '@tercet/vector/internal';
import type { Affine } from '../../../plane/affine.ts';
import { ShapeList } from '../shape/shape-list.ts';

/** The coverage of all the shapes of a list, one after another. */
export class KeptCoverage {
  readonly strips = new Strips();
  /** For each shape, where its strips end, and the opacity that stands in for dashes too fine to draw. */
  readonly ends: number[] = [];
  readonly opacities: number[] = [];
  isCurrent = false;
}

/**
 * A node's shapes, with their coverage if they are at rest. Coverage is found relative to the pixel that holds the
 * node's origin, so it also serves while the node moves by whole pixels.
 */
export class Drawing {
  readonly list = new ShapeList();
  kept: KeptCoverage | undefined;
  /** All that the coverage depended on when it was last drawn. */
  readonly #last = {
    a: 0.5,
    b: 0.5,
    c: 0.5,
    d: 0.5,
    x: 0.5,
    y: 0.5,
    left: 0,
    top: 0,
    right: 0,
    bottom: 0,
    pixelRatio: 0,
    version: -1,
  };

  /** Whether it is about to have the same coverage as the last time. */
  repeats(at: Affine, view: Edges, pixelRatio: number): boolean {
    const last = this.#last;
    const placed =
      at.x === last.x && at.y === last.y && at.a === last.a && at.b === last.b && at.c === last.c && at.d === last.d;
    const cut =
      view.left === last.left && view.top === last.top && view.right === last.right && view.bottom === last.bottom;
    if (placed && cut && pixelRatio === last.pixelRatio && this.list.version === last.version) return true;
    last.a = at.a;
    last.b = at.b;
    last.c = at.c;
    last.d = at.d;
    last.x = at.x;
    last.y = at.y;
    last.left = view.left;
    last.top = view.top;
    last.right = view.right;
    last.bottom = view.bottom;
    last.pixelRatio = pixelRatio;
    last.version = this.list.version;
    if (this.kept) this.kept.isCurrent = false;
    return false;
  }
}
