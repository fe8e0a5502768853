import { Geometry } from 'tercet';

/** A square from -1 to 1 that faces +Z, with texture coordinates from `low` at its top left to `high`. */
export const panel = (low = 0, high = 1): Geometry =>
  new Geometry({
    positions: [-1, 1, 0, -1, -1, 0, 1, 1, 0, 1, -1, 0],
    uvs: [low, low, low, high, high, low, high, high],
    indices: [0, 1, 2, 2, 1, 3],
  });
