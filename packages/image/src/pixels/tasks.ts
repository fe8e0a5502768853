/** The half of `renderPixels` that runs in the workers. See `Task` for what these functions may not do. */
import type { PixelColor, PixelData } from '../pixmap.ts';
import type { TaskScope } from '../workers/thread.ts';

export interface Job {
  /** Expressions that may give the function, to be tried in turn; or the URL of a module. */
  readonly code: readonly string[] | { readonly url: string };
  /** The source of `fillRows`. */
  readonly loop: string;
  readonly data: unknown;
  readonly size: { readonly width: number; readonly height: number };
  /** The sample that stands for 1. */
  readonly scale: number;
}

/** An error as plain data: structured cloning drops the names of subclasses, and refuses some values. */
export interface Thrown {
  readonly name: string;
  readonly message: string;
  readonly stack: string | undefined;
  readonly pixel?: { readonly x: number; readonly y: number };
}

export type Rows = { readonly data: PixelData; readonly ms: number } | { readonly thrown: Thrown };

type Shade = (x: number, y: number, data: unknown, size: Job['size']) => PixelColor;

export function fillRows(shade: Shade, { data, size, scale }: Job, top: number, rows: number): Rows {
  const started = performance.now();
  const { width } = size;
  const samples = new (scale === 255 ? Uint8Array : scale === 1 ? Float32Array : Uint16Array)(width * rows * 4);
  let x = 0;
  let y = top;
  try {
    for (let at = 0; y < top + rows; y++) {
      for (x = 0; x < width; x++, at += 4) {
        const color = shade(x, y, data, size);
        if (typeof color?.[2] !== 'number') throw new TypeError(`expected [r, g, b] or [r, g, b, a], not ${color}`);
        // Spelt out: with constant indices, all within bounds, the engine need not make the array at all.
        const r = color[0];
        const g = color[1];
        const b = color[2];
        const a = color.length > 3 ? (color[3] ?? 1) : 1;
        samples[at] = scale === 1 ? r : r > 0 ? (r < 1 ? r * scale + 0.5 : scale) : 0;
        samples[at + 1] = scale === 1 ? g : g > 0 ? (g < 1 ? g * scale + 0.5 : scale) : 0;
        samples[at + 2] = scale === 1 ? b : b > 0 ? (b < 1 ? b * scale + 0.5 : scale) : 0;
        samples[at + 3] = scale === 1 ? a : a > 0 ? (a < 1 ? a * scale + 0.5 : scale) : 0;
      }
    }
  } catch (error) {
    const { name, message, stack } = error instanceof Error ? error : new Error(String(error));
    return { thrown: { name, message, stack, pixel: { x, y } } };
  }
  return { data: samples, ms: performance.now() - started };
}

export async function startJob(job: Job, scope: TaskScope): Promise<Thrown | undefined> {
  try {
    let shade: unknown;
    if ('url' in job.code) shade = (await scope.load(job.code.url)).default;
    else shade = await scope.evaluate(job.code[0]).catch(scope.evaluate.bind(scope, job.code[1]));
    if (typeof shade !== 'function') throw new TypeError('its default export is not a function');
    // A copy of the loop for each function, so that the engine can inline the one into the other.
    const loop = await scope.evaluate(`${job.loop}\n// ${encodeURIComponent(JSON.stringify(job.code))}`);
    Object.freeze(job.size);
    scope.state.pixels = (loop as typeof fillRows).bind(undefined, shade as Shade, job);
    return undefined;
  } catch (error) {
    const { name, message, stack } = error instanceof Error ? error : new Error(String(error));
    return { name, message, stack };
  }
}

export function runRows([top, rows]: readonly [number, number], scope: TaskScope): Rows {
  return (scope.state.pixels as (top: number, rows: number) => Rows)(top, rows);
}

/** Lets go of the job's data. */
export function endJob(_: undefined, scope: TaskScope): void {
  scope.state.pixels = undefined;
}
