/** What the writers of text formats share. */
import { concatenate } from '@tercet/files/internal';

/** The text is encoded in chunks, since the whole file may be longer than a string can be. */
const LINES_IN_A_CHUNK = 10_000;

/** Nine digits tell any two 32-bit floats apart. */
export const exact = (value: number): number => +value.toPrecision(9);

export function encodeLines(count: number, line: (index: number) => string): Uint8Array {
  const chunks: Uint8Array[] = [];
  const encoder = new TextEncoder();
  for (let start = 0; start < count; start += LINES_IN_A_CHUNK) {
    const length = Math.min(LINES_IN_A_CHUNK, count - start);
    chunks.push(encoder.encode(Array.from({ length }, (_, i) => `${line(start + i)}\n`).join('')));
  }
  return concatenate(chunks);
}

/** The different positions, each as `format` writes it, and for each vertex the index of its own. */
export function weld(
  positions: Float32Array,
  format: (point: number[]) => string,
): { places: string[]; placeOf: Uint32Array } {
  const numbers = new Map<string, number>();
  const placeOf = new Uint32Array(positions.length / 3).map((_, vertex) => {
    const place = format(Array.from(positions.subarray(3 * vertex, 3 * vertex + 3), exact));
    if (!numbers.has(place)) numbers.set(place, numbers.size);
    return numbers.get(place) as number;
  });
  return { places: [...numbers.keys()], placeOf };
}
