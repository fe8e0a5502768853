/**
 * A surface is in rows and a tile is in quads. For each quad and sample, a tile holds one vector for each 32-bit word of
 * a texel. Those vectors are called planes.
 */
import { type Expr, interleave, times, transpose, v128 } from '@tercet/wasm/internal';

/** Moves two rows of four texels, at two addresses, to and from the planes of two quads. */
export interface TexelLayout {
  readonly bytes: number;
  load(rows: readonly Expr[]): Expr[][];
  store(rows: readonly Expr[], quads: readonly (readonly Expr[])[]): Expr[];
}

export const planesOf = ({ bytes }: { bytes: number }): number => Math.ceil(bytes / 4);

/** The planes of each sample of the quad at an address in a tile. */
export const loadSamples = (address: Expr, samples: number, planes: number, offset = 0): Expr[][] =>
  times(samples, (sample) => times(planes, (plane) => v128.load(address, offset + 16 * (sample * planes + plane))));

/** Whether any pixel of a quad has samples that are not alike. */
export const samplesDiffer = ([first, ...others]: readonly (readonly Expr[])[]): Expr =>
  v128.anyTrue(
    others.flatMap((planes) => planes.map((plane, i) => v128.xor(plane, first[i]))).reduce((a, b) => v128.or(a, b)),
  );

/** Turns two rows of four words into two quads, and back. */
export const swapHalves = ([a, b]: readonly Expr[]): Expr[] => [interleave(a, b, 8, 0), interleave(a, b, 8, 1)];

export const ONE_WORD: TexelLayout = {
  bytes: 4,
  load: (rows) => swapHalves(rows.map((row) => v128.load(row))).map((quad) => [quad]),
  store: (rows, quads) => swapHalves(quads.flat()).map((texels, row) => v128.store(rows[row], 0, texels)),
};

const texelAt = (rows: readonly Expr[], quad: number, lane: number) =>
  [rows[lane >> 1], 16 * (2 * quad + (lane & 1))] as const;

export const FOUR_WORDS: TexelLayout = {
  bytes: 16,
  load: (rows) => times(2, (quad) => transpose(times(4, (lane) => v128.load(...texelAt(rows, quad, lane))))),
  store: (rows, quads) =>
    quads.flatMap((planes, quad) =>
      transpose(planes).map((texel, lane) => v128.store(...texelAt(rows, quad, lane), texel)),
    ),
};
