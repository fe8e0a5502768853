import { type Node, PerspectiveCamera, Scene } from 'tercet';
import type { Posed } from '../example.ts';

/** A scene of the nodes, with a camera above them to the front right, near enough for them to fill the picture. */
export function lookingAt(distance: number, ...nodes: Node[]): Posed {
  const position = [0.5 * distance, 0.45 * distance, 0.74 * distance];
  return { scene: new Scene().add(...nodes), camera: new PerspectiveCamera({ position, target: [0, -0.1, 0] }) };
}
