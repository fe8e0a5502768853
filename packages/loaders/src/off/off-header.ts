import type { Reading } from '../reading/reading.ts';
import type { Scanner } from '../text/scanner.ts';

/** What the prefixes of the keyword say about each vertex, as Geomview defines them. */
export interface OffKeyword {
  /** `ST` */
  readonly hasUvs: boolean;
  /** `C` */
  readonly hasColors: boolean;
  /** `N` */
  readonly hasNormals: boolean;
  /** `4`: the last coordinate divides the others. */
  readonly isHomogeneous: boolean;
  /** `n`: the number of dimensions comes before the counts. */
  readonly hasDimension: boolean;
  readonly isBinary: boolean;
}

const KEYWORD = /^(ST)?([CN]{0,2}?)(4)?(n)?OFF/i;

/** Reads the keyword, which may be absent, or may run into the first count as it does in the ModelNet data set. */
export function readOffKeyword(scanner: Scanner, reading: Reading): OffKeyword {
  if (!scanner.nextWord()) throw reading.truncated('it stops in its header');
  const start = scanner.position;
  const [whole = '', uvs, attributes = '', homogeneous, last] = KEYWORD.exec(scanner.word()) ?? [];
  scanner.position = start + whole.length;
  // Only its case and its place tell the n of dimensions from the N of normals.
  const hasDimension = last !== undefined && (homogeneous !== undefined || whole.endsWith('nOFF'));
  const isBinary = scanner.more() && scanner.take('binary');
  if (isBinary) {
    const lineEnd = scanner.bytes.indexOf(10, scanner.position);
    scanner.position = lineEnd < 0 ? scanner.bytes.length : lineEnd + 1;
  }
  return {
    hasUvs: uvs !== undefined,
    hasColors: /c/i.test(attributes),
    hasNormals: /n/i.test(attributes) || (last !== undefined && !hasDimension),
    isHomogeneous: homogeneous !== undefined,
    hasDimension,
    isBinary,
  };
}
