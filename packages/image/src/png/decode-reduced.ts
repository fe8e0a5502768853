import type { ImageFile } from '../header.ts';
import { createImage, type Pixmap } from '../pixmap.ts';
import { Reducer, type Reduction } from '../reduce.ts';
import { type Png, readChunks } from './chunks.ts';
import { depthOf, inflateRows, type Pass, type WriteRow } from './decode.ts';
import { expander } from './expand.ts';
import { unfilter } from './filters.ts';

function sameBytes(a: Uint8Array, b: Uint8Array): boolean {
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

/** In an image that compresses very well, most rows repeat the one above. Those are not expanded again. */
function rowReducer(png: Png, pass: Pass, reducer: Reducer, row: Uint8Array): WriteRow {
  const { data } = createImage(pass.columns, 1, { depth: depthOf(png) });
  const [expand, above] = [expander(png, data), new Uint8Array(pass.rowBytes)];
  return (filter, y) => {
    unfilter(filter, row, above, Math.ceil((png.channels * png.bits) / 8));
    if (y === 0 || !sameBytes(row, above)) {
      expand(row, pass.columns, 0, 1);
      reducer.setRow(data, pass.left, pass.across);
      above.set(row);
    }
    reducer.addRow(pass.top + y * pass.down);
  };
}

/** Decodes a PNG straight to a smaller size, with only a row of the full image in memory. */
export async function decodeReducedPng(file: ImageFile, reduction: Reduction): Promise<Pixmap> {
  const png = readChunks(file);
  const reducer = new Reducer(png, 2 ** depthOf(png) - 1, reduction);
  await inflateRows(png, file, (pass, buffer) => rowReducer(png, pass, reducer, buffer));
  return reducer.finish();
}
