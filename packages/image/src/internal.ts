export { decodeImageFile } from './load.ts';
export { buildMips, type MipOptions } from './mips.ts';
export { atDepth, checkImage } from './pixmap.ts';
export { decodeSrgb } from './srgb.ts';
export { planStitch, type Stitch } from './stitch.ts';
export { closeIdleWorkers } from './workers/pool.ts';
