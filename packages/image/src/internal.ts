export { copyRect } from './copy.ts';
export { decodeImageFile } from './load.ts';
export { buildMips, type MipOptions } from './mips.ts';
export { atDepth, checkImage } from './pixmap.ts';
export { decodeSrgb } from './srgb.ts';
export { planStitch, type Stitch } from './stitch.ts';
export { joinTiles, tilesOf } from './tiles.ts';
export { closeIdleWorkers } from './workers/pool.ts';
