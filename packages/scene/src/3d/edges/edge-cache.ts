import { DataBuffer } from '@tercet/renderer';
import type { Geometry } from '../geometry/geometry.ts';
import { type Adjacency, findAdjacency } from './adjacency.ts';
import { EdgeSet, SEGMENT_FLOATS } from './edge-set.ts';

export interface CachedEdges {
  readonly edges: EdgeSet;
  /** The segments of its creases. */
  readonly creases: DataBuffer<Float32Array>;
}

/** Keeps what was found in each geometry until that changes. A skin or a morph moves edges, but keeps the adjacency. */
export class EdgeCache {
  readonly #adjacencies = new WeakMap<Geometry, { readonly version: number; readonly adjacency: Adjacency }>();
  readonly #shapes = new WeakMap<Geometry, CachedEdges & { readonly key: string }>();

  /** `shape` is `source` as it is posed. */
  get(source: Geometry, shape: Geometry, creaseAngle: number): CachedEdges {
    const key = `${source.version} ${shape.version} ${creaseAngle}`;
    const known = this.#shapes.get(shape);
    if (known?.key === key) return known;
    const edges = new EdgeSet(shape, this.#adjacencyOf(source), creaseAngle);
    const segments = new Float32Array(SEGMENT_FLOATS * edges.creases.length);
    edges.writeSegments(edges.creases, segments);
    const creases = known?.creases ?? new DataBuffer(segments);
    creases.data = segments;
    this.#shapes.set(shape, { key, edges, creases });
    return { edges, creases };
  }

  /** Frees the renderers' copies of a shape's creases. */
  release(shape: Geometry): void {
    this.#shapes.get(shape)?.creases.dispose();
    this.#shapes.delete(shape);
  }

  #adjacencyOf(geometry: Geometry): Adjacency {
    const known = this.#adjacencies.get(geometry);
    if (known?.version === geometry.version) return known.adjacency;
    const adjacency = findAdjacency(geometry);
    this.#adjacencies.set(geometry, { version: geometry.version, adjacency });
    return adjacency;
  }
}
