import {
  type Callable,
  f32x4,
  i32,
  i32x4,
  intLanes,
  LANES,
  type ModuleBuilder,
  packFields,
  times,
  transpose,
  v128,
} from '@tercet/wasm/internal';
import { CORNER_PITCH, DRAW, ENTRY, PASS, THREAD, TILE_SHIFT } from '../../layout/records.ts';
import { doubleArea, isEmpty, loadVertices, pixelBox, splatPair } from './screen-triangle.ts';

/**
 * `cullTriangles(thread, draw, vertices, corners, count)` adds to the survivors, four at a time, the triangles that face
 * the right way and whose bounds hold a sample. Most triangles of a dense mesh end here.
 */
export function defineCullTriangles(module: ModuleBuilder): Callable {
  return module.define('cullTriangles', (p, thread, draw, vertices, corners, count) => {
    const pass = p.let(i32.load(thread, THREAD.pass));
    const [left, top] = splatPair(draw, DRAW.low);
    const [right, bottom] = splatPair(draw, DRAW.high);
    const bounds = {
      low: p.lets([left, i32x4.maxS(top, v128.loadSplat(pass, PASS.top))]),
      high: p.lets([right, i32x4.minS(bottom, v128.loadSplat(pass, PASS.bottom))]),
    };
    const [quarter, base, drawLanes] = p.lets([
      i32x4.shrU(v128.loadSplat(draw, DRAW.vertexBytes), 2),
      i32x4.splat(vertices),
      i32x4.splat(draw),
    ]);
    const grid = p.lets([i32.load(pass, PASS.gridBits), v128.loadSplat(pass, PASS.sampleReach)]);
    const remaining = p.let(i32x4.sub(i32x4.splat(count), intLanes(0, 1, 2, 3)));
    const survivors = p.let(i32.shl(i32.load(thread, THREAD.survivorCount), 2));

    p.for(corners, i32.add(corners, i32.shl(count, 2)), 16, (at) => {
      const valid = p.let(i32x4.gtS(remaining, 0));
      p.set(remaining, i32x4.sub(remaining, 4));
      const addresses = p.lets(
        times(3, (k) => i32x4.add(base, i32x4.mul(v128.and(v128.load(at, k * CORNER_PITCH), valid), quarter))),
      );
      const points = addresses.map((address) => p.lets(loadVertices(address).slice(0, 2)));
      const area = doubleArea(points);
      const faces = p.let(
        v128.or(
          v128.and(f32x4.gt(area, 0), v128.loadSplat(draw, DRAW.keepsClockwise)),
          v128.and(f32x4.lt(area, 0), v128.loadSplat(draw, DRAW.keepsCounterclockwise)),
        ),
      );
      p.if(i32x4.bitmask(faces), () => {
        const box = pixelBox(points, grid, bounds);
        const [kept, ...pixels] = p.lets([v128.andNot(faces, isEmpty(box)), ...box.low, ...box.high]);
        const bits = p.let(i32x4.bitmask(kept));
        const tiles = p.lets(pixels.map((pixel) => v128.and(i32x4.shrS(pixel, TILE_SHIFT), kept)));
        const widened = tiles.map((tile, i) => {
          const so = v128.load(thread, THREAD.tileBounds + 16 * i);
          const bound = i < 2 ? i32x4.minU(so, v128.or(tile, v128.not(kept))) : i32x4.maxU(so, tile);
          return v128.store(thread, THREAD.tileBounds + 16 * i, bound);
        });
        const [across, down] = times(2, (axis) => i32x4.sub(i32x4.sub(tiles[2 + axis], tiles[axis]), kept));
        const entries = f32x4.add(v128.load(thread, THREAD.entryCount), f32x4.convertS(i32x4.mul(across, down)));
        p.do(...widened, v128.store(thread, THREAD.entryCount, entries));

        const [packed, ...rows] = p.lets([packFields(tiles), ...transpose([...addresses, drawLanes])]);
        for (const lane of LANES) {
          p.do(
            v128.store(i32.add(thread, i32.mul(survivors, ENTRY.bytes / 4)), THREAD.survivors, rows[lane]),
            i32.store(i32.add(thread, survivors), THREAD.survivorTiles, i32x4.lane(packed, lane)),
          );
          p.advance(survivors, i32.and(i32.shrU(i32.shl(bits, 2), lane), 4));
        }
      });
    });
    p.do(i32.store(thread, THREAD.survivorCount, i32.shrU(survivors, 2)));
  });
}
