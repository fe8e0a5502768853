import { printable } from '@tercet/files/internal';

/**
 * Why work was not done, when that is no fault that could be found in the file. The codes are stable.
 *
 * - `timeout` and `memory`: the work passed its allowance, and was ended.
 * - `crashed`: the process that did the work died.
 * - `busy`: a thumbnailer's queue is full.
 * - `closed`: the thumbnailer has been closed.
 */
export type ThumbnailErrorCode = 'timeout' | 'memory' | 'crashed' | 'busy' | 'closed';

export class ThumbnailError extends Error {
  override readonly name = 'ThumbnailError';
  readonly code: ThumbnailErrorCode;

  constructor(code: ThumbnailErrorCode, file: string, reason: string) {
    super(`${printable(file)}: ${reason}`);
    this.code = code;
  }
}

export const timedOut = (file: string, seconds: number) =>
  new ThumbnailError('timeout', file, `timed out after ${seconds} s`);
