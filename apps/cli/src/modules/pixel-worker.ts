// Loaded by each worker that runs a module's pixel function.
import type { PixelFunction } from '@tercet/image';
import { registerHooks } from './register-hooks.ts';

export interface PixelJob {
  /** If only a part of a picture is being filled: the size of the whole picture, and where the part starts. */
  readonly size?: { readonly width: number; readonly height: number };
  readonly left?: number;
  readonly top?: number;
  readonly time: number;
}

const isPlain = (data: unknown): data is object | undefined => data === undefined || data?.constructor === Object;

export async function loadPixelFunction(url: string): Promise<PixelFunction<PixelJob>> {
  registerHooks();
  const { default: pixel, data: exported } = await import(url);
  let job: PixelJob | undefined;
  let data: unknown;
  return (x, y, given, size) => {
    if (given !== job) {
      job = given;
      data = isPlain(exported) ? { time: given.time, ...exported } : exported;
    }
    return pixel(x + (given.left ?? 0), y + (given.top ?? 0), data, given.size ?? size);
  };
}

/** The `pixel` of the view that a module exports. */
export async function loadViewPixel(url: string): Promise<unknown> {
  registerHooks();
  return (await import(url)).default.pixel;
}
