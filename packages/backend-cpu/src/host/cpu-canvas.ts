import type { Canvas } from '@tercet/commands';
import { unpremultiply } from '@tercet/image';
import type { CpuTexture } from './cpu-texture.ts';

export type CanvasContext = CanvasRenderingContext2D | OffscreenCanvasRenderingContext2D;

export function openCanvas(canvas: Canvas): CanvasContext {
  const context = canvas.getContext('2d') as CanvasContext | null;
  if (!context) throw new Error('The canvas already has a context of another kind.');
  return context;
}

/** A 2D canvas takes straight alpha. Multiplying it again gives back the same bytes. */
export function present(context: CanvasContext, texture: CpuTexture): void {
  const { canvas } = context;
  const { width, height } = texture.handle;
  const { data } = unpremultiply({ width, height, data: texture.read() });
  const pixels = new Uint8ClampedArray(data.buffer as ArrayBuffer);
  if (canvas.width !== width) canvas.width = width;
  if (canvas.height !== height) canvas.height = height;
  context.putImageData(new ImageData(pixels, width, height), 0, 0);
}
