/** Panning and zooming, as changes to whichever of left, top, right, bottom and zoom a view has. */
import type { Values } from '../parameters/spec.ts';

export type Changes = Record<string, number>;
/** A point as fractions of the picture's width and height, from its top left. */
export type Point = readonly [x: number, y: number];

const AXES = [
  ['left', 'right'],
  ['top', 'bottom'],
] as const;

/** Zooming stops where doubles could no longer tell the pixels apart. */
const FINEST = 2 ** -42;
const WIDEST = 1e150;

function axesOf(values: Values) {
  return AXES.flatMap(([first, second], axis) => {
    const [from, to] = [values[first], values[second]];
    return typeof from === 'number' && typeof to === 'number' ? [{ axis, first, second, from, to }] : [];
  });
}

export const hasBounds = (values: Values): boolean => axesOf(values).length > 0;

/** Moves the bounds so that the picture follows a drag. */
export function panned(values: Values, by: Point): Changes {
  const changes: Changes = {};
  for (const { axis, first, second, from, to } of axesOf(values)) {
    changes[first] = from - by[axis] * (to - from);
    changes[second] = to - by[axis] * (to - from);
  }
  return changes;
}

/** Magnifies by a factor, and keeps one point where it is. At a limit it changes nothing. */
export function zoomed(values: Values, factor: number, about: Point): Changes {
  const changes: Changes = {};
  for (const { axis, first, second, from, to } of axesOf(values)) {
    const fixed = from + about[axis] * (to - from);
    const span = Math.abs(to - from) / factor;
    if (factor > 1 ? span < Math.max(1 / WIDEST, Math.abs(fixed) * FINEST) : span > WIDEST) return {};
    changes[first] = fixed + (from - fixed) / factor;
    changes[second] = fixed + (to - fixed) / factor;
  }
  return changes;
}

/** Widens one axis about its middle, so that a unit is as long across as down in a picture of this shape. */
export function fitted(values: Values, aspect: number): Changes {
  const axes = axesOf(values);
  const [across, down] = axes.map(({ from, to }) => Math.abs(to - from));
  const excess = across / down / aspect;
  if (!(excess > 0 && excess < Infinity) || Math.abs(excess - 1) < 1e-9) return {};
  const { first, second, from, to } = axes[excess > 1 ? 1 : 0];
  const half = ((to - from) / 2) * Math.max(excess, 1 / excess);
  return { [first]: (from + to) / 2 - half, [second]: (from + to) / 2 + half };
}

/** Bounds with the same middle, in which a unit is `scale` pixels long, or the largest power of two at which they fit. */
export function atScale(values: Values, pixels: Point, scale: number | 'level'): Changes {
  const axes = axesOf(values);
  const fit = Math.min(...axes.map(({ axis, from, to }) => pixels[axis] / Math.abs(to - from)));
  const unit = scale === 'level' ? 2 ** Math.floor(Math.log2(fit)) : scale;
  const changes: Changes = {};
  for (const { axis, first, second, from, to } of fit > 0 ? axes : []) {
    const half = (Math.sign(to - from) * pixels[axis]) / unit / 2;
    changes[first] = (from + to) / 2 - half;
    changes[second] = (from + to) / 2 + half;
  }
  return changes;
}
