/**
 * The stages between a path and its pixels. A `Flattener` or a `Stroker` turns a path into `Lines`, and a `Rasterizer`
 * turns those into `Strips`. `writeMask` makes a plain picture of them.
 *
 * Only arithmetic and square roots are used, so every JavaScript engine gives the same bytes.
 */
export { writeMask } from './coverage/coverage-mask.ts';
export { intersect } from './coverage/intersect.ts';
export { Rasterizer } from './coverage/rasterizer.ts';
export { COLUMNS, HEIGHT, START, STRIP_SIZE, Strips, WIDTH, wordsPerColumn } from './coverage/strips.ts';
export { checkedAffine, compose, IDENTITY, inverseOf, largestScale } from './geometry/affine.ts';
export { type Edges, EVERYWHERE, emptyEdges } from './geometry/edges.ts';
export { withRoom } from './geometry/growth.ts';
export { Lines } from './geometry/lines.ts';
export { angleOf, direction } from './geometry/trigonometry.ts';
export { gradientColor, gradientOffset } from './gradient/gradient-color.ts';
export { type ResolvedGradient, resolveGradient } from './gradient/resolve-gradient.ts';
export { edgesOf, scaledEdges } from './path/bounds.ts';
export { Flattener } from './path/flattener.ts';
export { segmentsOf } from './path/path.ts';
export { type PathSink, readPathData } from './path/path-data.ts';
export { CLOSE, CUBIC, LINE, MOVE, type Segments } from './path/verbs.ts';
export { type Pen, penOf, reachOf } from './stroke/pen.ts';
export { Stroker } from './stroke/stroker.ts';
