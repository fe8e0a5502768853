import { decodeText, openFile } from '@tercet/files/internal';
import type { OpenInput } from './input.ts';
import { type InputKind, kindOf } from './kinds.ts';

/** Each is imported on demand, so that no kind of input waits for another's code. */
export const OPENERS: Record<InputKind, () => Promise<{ open: OpenInput }>> = {
  model: () => import('./model.ts'),
  map: () => import('./tiled.ts'),
  svg: () => import('./svg.ts'),
  shader: () => import('./shader.ts'),
  module: () => import('./module.ts'),
};

export const openInput: OpenInput = async (input, settings, read, deferred) => {
  const kind = await kindOf(input, async () => decodeText((await openFile(input, read)).bytes));
  return (await OPENERS[kind]()).open(input, settings, read, deferred);
};
