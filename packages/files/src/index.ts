export { FileError, type FileErrorCode } from './error.ts';
export { defaultLimits, type Limits } from './limits.ts';
export type { FileSource, ReadOptions } from './open.ts';
export type { Warning, WarningCode } from './warning.ts';
