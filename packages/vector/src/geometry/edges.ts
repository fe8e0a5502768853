/** A rectangle by its four edges. */
export interface Edges {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

export const EVERYWHERE: Readonly<Edges> = { left: -Infinity, top: -Infinity, right: Infinity, bottom: Infinity };

/**
 * Edges around nothing, which the first point that is added replaces. It is a class because V8 shares a literal's shape
 * with any other that starts with `left`, and may then box each fraction that is stored in it.
 */
export class EmptyEdges implements Edges {
  left = Infinity;
  top = Infinity;
  right = -Infinity;
  bottom = -Infinity;
}

export const emptyEdges = (): Edges => new EmptyEdges();
