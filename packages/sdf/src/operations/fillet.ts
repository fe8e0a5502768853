import type { Field, Piece } from '../field/field.ts';
import type { FieldWriter } from '../field/field-writer.ts';
import { mayTouch } from '../field/pieces.ts';
import { filletsFormula } from './fillet.wgsl.ts';

/** An operand of a union. With a radius, it is filleted to those before it. */
export interface Member {
  readonly pieces: readonly Piece[];
  readonly radius: number | undefined;
}

/** Adds to the distance `sharp` of a union the surface that a ball sweeps as it rolls along the seams. */
export function writeFillets(writer: FieldWriter, p: string, sharp: string, members: readonly Member[]): string {
  const pieces = members.flatMap((member) => member.pieces);
  const curved = [...new Set(pieces.flatMap(({ faces }) => faces.filter(({ plane }) => !plane)))];
  const rowOf = (face: Field) => (face.plane ? [...face.plane.normal, face.plane.at] : [0, 0, 0, curved.indexOf(face)]);
  const rows = new Map(pieces.map((piece) => [piece, writer.table(piece.faces.flatMap(rowOf))]));
  const joints: number[] = [];
  const earlier: Piece[] = [];
  for (const { pieces: own, radius } of members) {
    for (const piece of radius ? own : []) {
      for (const other of earlier.filter((each) => mayTouch(each, piece))) {
        joints.push(...[other, piece].flatMap((each) => rows.get(each) ?? []), radius ?? 0, 0, 0, 0);
      }
    }
    earlier.push(...own);
  }
  // The table is declared only if it has a row.
  if (pieces.length === 0) return sharp;
  const largest = Math.max(...members.map(({ radius = 0 }) => radius));
  return writer.call(filletsFormula(writer.choice(curved)), p, sharp, writer.table(joints), largest);
}
