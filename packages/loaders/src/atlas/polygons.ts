/**
 * In a polygon atlas the rectangles of frames overlap, and only a frame's triangles are its own. A frame whose rectangle
 * holds texels of a neighbour is cut out here and packed anew. It is then a plain region, which anything can draw.
 */
import { createImage, depthOf, type Pixmap } from '@tercet/image';
import type { Rectangle, Vec2 } from '@tercet/math';
import type { JsonObject } from '../text/json-object.ts';

type Triangle = readonly [Vec2, Vec2, Vec2];

function rowsOf(json: JsonObject, key: string, length: number): number[][] {
  const rows = json.value(key);
  const isRow = (row: unknown) => Array.isArray(row) && row.length === length && row.every(Number.isFinite);
  if (!(Array.isArray(rows) && rows.every(isRow)))
    throw json.fault(`must be a list of lists of ${length} numbers`, key);
  return rows;
}

function trianglesOf(json: JsonObject): Triangle[] {
  const points = rowsOf(json, 'verticesUV', 2) as Vec2[];
  return rowsOf(json, 'triangles', 3).map(([a, b, c]) => {
    if (!(points[a] && points[b] && points[c]))
      throw json.fault(`must name points from 0 to ${points.length - 1}`, 'triangles');
    return [points[a], points[b], points[c]];
  });
}

/** Where a triangle starts and ends along a horizontal line. The span is empty if the line misses it. */
function spanAt(triangle: Triangle, y: number): Vec2 {
  const span: Vec2 = [Infinity, -Infinity];
  for (const [i, [x0, y0]] of triangle.entries()) {
    const [x1, y1] = triangle[(i + 1) % 3];
    if (y0 === y1 || y < Math.min(y0, y1) || y > Math.max(y0, y1)) continue;
    const x = x0 + ((x1 - x0) * (y - y0)) / (y1 - y0);
    span[0] = Math.min(span[0], x);
    span[1] = Math.max(span[1], x);
  }
  return span;
}

/**
 * The texels of a frame whose centres lie in its triangles, turned as they are on the page. There is no result if the
 * frame has no triangles, or if the rest of its rectangle is clear anyway.
 */
export function cutOutPolygon(json: JsonObject, page: Pixmap, frame: Rectangle): Pixmap | undefined {
  const { width, height } = frame;
  if (!json.has('verticesUV') || !json.has('triangles') || width * height === 0) return undefined;
  const triangles = trianglesOf(json);
  json.reading.spend('modelBytes', 8 * page.data.BYTES_PER_ELEMENT * width * height);
  json.reading.spend('triangles', triangles.length * height);
  const image = createImage(width, height, { depth: depthOf(page) });
  const isInside = new Uint8Array(width);
  let hasNeighbour = false;
  for (let y = 0; y < height; y++) {
    isInside.fill(0);
    for (const triangle of triangles) {
      const [from, to] = spanAt(triangle, frame.y + y + 0.5).map((x) => x - frame.x - 0.5);
      if (to >= Math.max(from, 0)) isInside.fill(1, Math.max(0, Math.ceil(from)), Math.floor(to) + 1);
    }
    const start = 4 * ((frame.y + y) * page.width + frame.x);
    for (let i = 0; i < 4 * width; i++) {
      if (isInside[i >> 2]) image.data[4 * y * width + i] = page.data[start + i];
      else if (i % 4 === 3) hasNeighbour ||= page.data[start + i] > 0;
    }
  }
  return hasNeighbour ? image : undefined;
}
