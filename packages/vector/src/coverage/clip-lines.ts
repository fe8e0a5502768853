import type { Edges } from '../geometry/edges.ts';
import type { Lines } from '../geometry/lines.ts';

/**
 * Replaces `clipped` with lines that lie in the view and wind round its points as `lines` do. Winding is counted from
 * the left, so what is left of the view moves on to its edge, and what is beyond the other edges is dropped.
 */
export function clipLines({ data, length }: Lines, view: Edges, clipped: Lines): void {
  const { left, top, right, bottom } = view;
  clipped.length = 0;
  for (let at = 0; at < length; at += 4) {
    const y0 = Math.min(bottom, Math.max(top, data[at + 1]));
    const y1 = Math.min(bottom, Math.max(top, data[at + 3]));
    if (y0 === y1 || Math.min(data[at], data[at + 2]) >= right) continue;
    const slope = (data[at + 2] - data[at]) / (data[at + 3] - data[at + 1]);
    const x0 = y0 === data[at + 1] ? data[at] : data[at] + (y0 - data[at + 1]) * slope;
    const x1 = y1 === data[at + 3] ? data[at + 2] : data[at + 2] + (y1 - data[at + 3]) * slope;
    const insideX0 = Math.min(right, Math.max(left, x0));
    const insideX1 = Math.min(right, Math.max(left, x1));
    const out = clipped.reserve(2);
    let to = clipped.length;
    let leftY0 = y0;
    let leftY1 = y1;
    if (x0 > left || x1 > left) {
      out[to] = insideX0;
      out[to + 1] = insideX0 === x0 || insideX0 === insideX1 ? y0 : y0 + ((insideX0 - x0) / (x1 - x0)) * (y1 - y0);
      out[to + 2] = insideX1;
      out[to + 3] = insideX1 === x1 || insideX0 === insideX1 ? y1 : y0 + ((insideX1 - x0) / (x1 - x0)) * (y1 - y0);
      leftY0 = x1 < left ? out[to + 3] : y0;
      leftY1 = x1 < left ? y1 : x0 < left ? out[to + 1] : y0;
      to += 4;
    }
    if (leftY0 !== leftY1) {
      // Neighbours on the edge become one line, so that a long way round outside the view costs nothing later.
      if (to > 0 && out[to - 4] === left && out[to - 2] === left && out[to - 1] === leftY0) to -= 4;
      else out[to + 1] = leftY0;
      out[to] = out[to + 2] = left;
      out[to + 3] = leftY1;
      to += 4;
    }
    clipped.length = to;
  }
}
