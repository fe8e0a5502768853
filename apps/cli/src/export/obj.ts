import type { ShadedSurface } from '@tercet/sdf/internal';

/** The whole file may be longer than a string can be. */
const LINES_TO_A_CHUNK = 10_000;

/** Faces share their positions, also across creases, so the mesh is closed by its indices. */
export function encodeObj({ positions, triangles, normals, normalIndices }: ShadedSurface): Uint8Array {
  const chunks: Buffer[] = [];
  const addLines = (keyword: string, words: number, word: (at: number) => string | number) => {
    for (let at = 0; at < words; ) {
      let text = '';
      for (const end = Math.min(words, at + 3 * LINES_TO_A_CHUNK); at < end; at += 3) {
        text += `${keyword} ${word(at)} ${word(at + 1)} ${word(at + 2)}\n`;
      }
      chunks.push(Buffer.from(text));
    }
  };
  // Nine digits tell any two 32-bit floats apart.
  addLines('v', positions.length, (at) => +positions[at].toPrecision(9));
  addLines('vn', normals.length, (at) => Math.round(normals[at] * 1e5) / 1e5);
  addLines('f', triangles.length, (at) => `${triangles[at] + 1}//${normalIndices[at] + 1}`);
  return Buffer.concat(chunks);
}
