import type { TopologyName, VertexStage } from '@tercet/commands/internal';
import type { Topology } from '../program/program.ts';
import { QuadExpansion } from './quad-expansion.ts';

const topology = (name: TopologyName): Topology => ({
  name,
  expand: (stage: VertexStage) => new QuadExpansion(stage, name),
});

/**
 * Each vertex is a square of `pointSize` CSS pixels.
 *
 * @example
 * const stars = new Mesh(new Geometry({ positions, topology: pointList }), new ShaderMaterial({ shader, pointSize: 2 }));
 */
export const pointList: Topology = /* @__PURE__ */ topology('point-list');

/** Each two vertices are the ends of a line, `lineWidth` CSS pixels wide. */
export const lineList: Topology = /* @__PURE__ */ topology('line-list');

/** A line, `lineWidth` CSS pixels wide, joins each vertex to the next. */
export const lineStrip: Topology = /* @__PURE__ */ topology('line-strip');
