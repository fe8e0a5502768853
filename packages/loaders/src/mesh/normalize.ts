import { inSlices, type Steps } from '@tercet/math/internal';

/** Makes normals unit length, in place. If any is zero, NaN or infinite, returns a list with a 1 for each of those. */
export function* normalizeAll(normals: Float32Array): Steps<Uint8Array | undefined> {
  let unusable: Uint8Array | undefined;
  yield* inSlices(normals.length / 3, (start, end) => {
    for (let i = 3 * start; i < 3 * end; i += 3) {
      const length = Math.sqrt(normals[i] ** 2 + normals[i + 1] ** 2 + normals[i + 2] ** 2);
      if (length > 0 && length < Number.POSITIVE_INFINITY) {
        for (let k = 0; k < 3; k++) normals[i + k] /= length;
      } else {
        unusable ??= new Uint8Array(normals.length / 3);
        unusable[i / 3] = 1;
      }
    }
  });
  return unusable;
}
