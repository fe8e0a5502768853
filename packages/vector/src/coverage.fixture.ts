import { Flattener, IDENTITY, Lines, penOf, Rasterizer, Strips, Stroker, writeMask } from './internal.ts';
import { Path } from './path/path.ts';

// One of each serves all tests, so that anything left behind by one shape would show in the next.
const [flattener, stroker, rasterizer, lines] = [new Flattener(), new Stroker(), new Rasterizer(), new Lines()];

export const viewOf = (width, height = width) => ({ left: 0, top: 0, right: width, bottom: height });
export const affine = (parts) => ({ ...IDENTITY, ...parts });

export const polyline = (points) => points.reduce((path, [x, y]) => path.lineTo(x, y), new Path());

function maskOf(rule, view) {
  const strips = new Strips();
  rasterizer.rasterize(lines, rule, view, strips);
  const mask = writeMask(strips, view, new Uint8Array((view.right - view.left) * (view.bottom - view.top)));
  return Object.assign(mask, { strips, lineCount: lines.length / 4 });
}

export function filled(path, view, { rule = 'nonzero', transform = IDENTITY } = {}) {
  flattener.flatten(path, transform, view, lines);
  return maskOf(rule, view);
}

export function stroked(path, options, view, transform = IDENTITY) {
  stroker.stroke(path, penOf(options), transform, view, lines);
  return Object.assign(maskOf('nonzero', view), { opacity: stroker.opacity });
}

export const areaOf = (mask) => mask.reduce((sum, alpha) => sum + alpha, 0) / 255;

/** Rows apart by spaces, with `#` for a covered pixel, `.` for a clear one, and tenths for the rest. */
export function artOf(mask, width) {
  const letters = Array.from(mask, (alpha) => (alpha === 255 ? '#' : alpha ? Math.round(alpha / 25.5) : '.'));
  return Array.from({ length: mask.length / width }, (_, y) => letters.slice(y * width, (y + 1) * width).join('')).join(
    ' ',
  );
}

export const largestDifference = (a, b) => a.reduce((most, value, i) => Math.max(most, Math.abs(value - b[i])), 0);
