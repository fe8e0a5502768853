export { buildMips, type MipOptions } from './mips.ts';
export { atDepth, checkImage } from './pixmap.ts';
