export { messageOf, printable, systemError } from './error.ts';
export { concatenate, inflate, inflateChunks, MAX_DEFLATE_RATIO } from './inflate.ts';
export { checkLimit, resolveLimits } from './limits.ts';
export { partsOf } from './memory.ts';
export { type OpenFile, openFile } from './open.ts';
export { folded, spellings } from './place.ts';
export { decodeText, sniffUtf16 } from './text.ts';
export { createWarning } from './warning.ts';
export { makeFolder, writeWhole } from './write.ts';
