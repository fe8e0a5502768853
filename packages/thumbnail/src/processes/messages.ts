import type { Failure } from '@tercet/files/internal';

/** What a child process tells its parent. */
export type ChildMessage<Result> =
  | { readonly type: 'ready' }
  | { readonly type: 'progress'; readonly done: number; readonly total: number }
  | { readonly type: 'done'; readonly result: Result; readonly worn: boolean }
  /** A child is `worn` if it should be replaced: it keeps much memory, or an error may have left it in disorder. */
  | { readonly type: 'failed'; readonly failure: Failure; readonly worn: boolean };

/** What a child prints before it kills itself for taking too much memory. */
export const OVER_MEMORY = 'tercet: over the memory limit';
