/** What a path is made of. A move and a line have one point, a cubic curve has three, and a close has none. */
export const MOVE = 0;
export const LINE = 1;
export const CUBIC = 2;
export const CLOSE = 3;

/** Every contour starts with a move, and has at most one close, at its end. */
export interface Segments {
  readonly verbs: readonly number[];
  /** The x and y of the points of each verb in turn. */
  readonly points: readonly number[];
}
