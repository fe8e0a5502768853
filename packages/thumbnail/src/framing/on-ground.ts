// How the framing of a model changes when it stands on a ground.
import { type Box, box, mat4 } from '@tercet/math';
import type { Node } from '@tercet/scene';
import { PointHull, visitPoints } from '@tercet/scene/internal';
import { FLAT } from './place-camera.ts';

/** A model is low if its height is less than this share of both its width and its depth. */
const LOW = 0.8;
/** In degrees. From here the top of a low model shows, which is where most of it is. */
const PITCH_FOR_LOW = 32;

/** A model together with its outline on the ground straight below, where its shadow lies. */
export function withFootprint(model: Node, groundHeight: number): Node {
  const flatten = mat4.compose([0, groundHeight, 0], [0, 0, 0, 1], [1, 0, 1]);
  return new PointHull((visit) =>
    visitPoints(model, (points, matrix) => {
      visit(points, matrix);
      visit(points, mat4.multiply(flatten, matrix));
    }),
  );
}

/** The pitch for a low model, or `undefined` where the usual one will do. */
export function pitchOnGround(bounds: Box): number | undefined {
  const [x, y, z] = box.size(bounds);
  const height = y / Math.min(x, z);
  return height >= FLAT && height < LOW ? PITCH_FOR_LOW : undefined;
}
