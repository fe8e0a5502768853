/**
 * Small, upright text is drawn from its coverage instead of a field: a stem thinner than a pixel then keeps its ink
 * wherever it falls, and a pixel takes one sample. Each texel holds the share of a whole pixel around it that is inked.
 */
import type { Glyph, GlyphImage } from '../font/glyph.ts';
import { flatten, type Polyline } from '../outline/flatten.ts';
import { ScratchBuffer } from './scratch-buffer.ts';

/** For a segment that lies within one row, adds to each cell how much the signed area changes there. */
function addCrossing(changes: Float64Array, row: number, from: number, to: number, rise: number): void {
  const left = Math.min(from, to);
  const right = Math.max(from, to);
  for (let cell = Math.floor(left); cell === Math.floor(left) || cell < right; cell++) {
    const start = Math.max(left, cell);
    const end = Math.min(right, cell + 1);
    const part = right > left ? (rise * (end - start)) / (right - left) : rise;
    const beyond = (start + end) / 2 - cell;
    changes[row + cell] += part * (1 - beyond);
    changes[row + cell + 1] += part * beyond;
  }
}

/** Fills in `changes`, whose running sum along a row is the signed area within each cell. */
function areaChanges(contours: readonly Polyline[], width: number, changes: Float64Array): Float64Array {
  for (const points of contours) {
    for (let i = 2; i < points.length; i += 2) {
      const y0 = points[i - 1];
      const y1 = points[i + 1];
      const slope = (points[i] - points[i - 2]) / (y1 - y0);
      const bottom = Math.max(y0, y1);
      for (let y = Math.min(y0, y1); y < bottom; ) {
        const next = Math.min(bottom, Math.floor(y) + 1);
        const from = points[i - 2] + (y - y0) * slope;
        addCrossing(changes, Math.floor(y) * width, from, from + (next - y) * slope, y0 < y1 ? next - y : y - next);
        y = next;
      }
    }
  }
  return changes;
}

/** `span` is the whole number of texels to a pixel. An origin on a pixel's corner puts pixels' centres on texels'. */
export function glyphCoverage(glyph: Glyph, density: number, span: number, scratch = new ScratchBuffer()): GlyphImage {
  // A texel holds the mean of the cells from itself to `span` before it, so texels lag half a pixel behind cells.
  const left = Math.floor(glyph.left * density) - 1;
  const top = Math.floor(glyph.top * density) - 1;
  const width = Math.ceil(glyph.right * density) - left + span;
  const height = Math.ceil(glyph.bottom * density) - top + span;
  const contours = flatten(glyph.outline(), { scale: density, x: -left, y: -top }, false);
  const sums = areaChanges(contours, width, scratch.filled(width * height, 0));
  const words = new Uint32Array(width * height);
  const areas = new Float64Array(width + span);
  const columns = new Float64Array(width);
  const scale = 255 / (span * span);
  for (let row = 0; row < sums.length; row += width) {
    for (let x = 0, winding = 0, across = 0; x < width; x++) {
      winding += sums[row + x];
      areas[x + span] = Math.min(1, Math.abs(winding));
      across += areas[x + span] - areas[x];
      sums[row + x] = across;
      columns[x] += across - (row < span * width ? 0 : sums[row - span * width + x]);
      words[row + x] = Math.floor(columns[x] * scale + 0.5) * 0x01010101;
    }
  }
  const lag = (span - 1) / 2;
  const [x, y] = [(left - lag) / density, (top - lag) / density];
  return { width, height, data: new Uint8Array(words.buffer), x, y, density, border: 0.5, range: span };
}
