import { EmptyEdges } from '../geometry/edges.ts';
import type { Lines } from '../geometry/lines.ts';

/** The edges and the area of an outline. */
export class Measures extends EmptyEdges {
  /** Its sign is that of the winding. */
  area = 0.5;
}

/** Each of the lines must start where another ends. */
export function measure({ data, length }: Lines, box: Measures): void {
  let left = Infinity;
  let top = Infinity;
  let right = -Infinity;
  let bottom = -Infinity;
  let area = 0;
  for (let at = 0; at < length; at += 4) {
    const x = data[at];
    const y = data[at + 1];
    if (x < left) left = x;
    if (x > right) right = x;
    if (y < top) top = y;
    if (y > bottom) bottom = y;
    area += (x + data[at + 2]) * (y - data[at + 3]);
  }
  box.left = left;
  box.top = top;
  box.right = right;
  box.bottom = bottom;
  box.area = area / 2;
}
