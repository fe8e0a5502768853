/**
 * - `exception`: the function threw, or returned no colour.
 * - `closure`: it uses a variable from outside itself.
 * - `module`: the module did not load, or its default export is no function.
 * - `data`: the data cannot be copied to a worker.
 * - `worker`: a worker could not start, crashed or ran out of memory.
 */
export type PixelErrorCode = 'exception' | 'closure' | 'module' | 'data' | 'worker';

/** A failure of `renderPixels`. If the function threw, `cause` is a copy of its error, with the stack. */
export class PixelError extends Error {
  override readonly name = 'PixelError';
  readonly code: PixelErrorCode;
  /** Where the function failed, if it came to run. */
  readonly pixel: { readonly x: number; readonly y: number } | undefined;

  constructor(code: PixelErrorCode, message: string, options: { pixel?: PixelError['pixel']; cause?: unknown } = {}) {
    super(message, 'cause' in options ? { cause: options.cause } : undefined);
    this.code = code;
    this.pixel = options.pixel;
  }
}
