import type { Canvas } from '@tercet/commands';
import type { CpuTexture } from '@tercet/cpu-engine/internal';
import { unpremultiply } from '@tercet/image';

export type CanvasContext = CanvasRenderingContext2D | OffscreenCanvasRenderingContext2D;

export function openCanvas(canvas: Canvas): CanvasContext {
  const context = canvas.getContext('2d') as CanvasContext | null;
  if (!context) throw new Error('The canvas already has a context of another kind.');
  return context;
}

/** The image that each context showed last, whose memory is used again. */
const shown = new WeakMap<CanvasContext, ImageData>();

/** A 2D canvas takes straight alpha. Multiplying it again gives back the same bytes. */
export function present(context: CanvasContext, texture: CpuTexture): void {
  const { canvas } = context;
  const { width, height } = texture.handle;
  const last = shown.get(context);
  const image = last?.width === width && last.height === height ? last : new ImageData(width, height);
  shown.set(context, image);
  const data = new Uint8Array(image.data.buffer);
  texture.read(data);
  unpremultiply({ width, height, data });
  if (canvas.width !== width) canvas.width = width;
  if (canvas.height !== height) canvas.height = height;
  context.putImageData(image, 0, 0);
}
