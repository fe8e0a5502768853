/** A rectangle by its four edges. */
export interface Edges {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

export const EVERYWHERE: Readonly<Edges> = { left: -Infinity, top: -Infinity, right: Infinity, bottom: Infinity };

/** Edges around nothing, which the first point that is added replaces. */
export const emptyEdges = (): Edges => ({ left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity });
