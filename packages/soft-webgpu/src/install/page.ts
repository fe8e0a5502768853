// In a browser, a real canvas shows each frame through its 2D context.
import { toImageData } from '@tercet/image';
import { CanvasContext } from '../canvas/canvas-context.ts';
import { DrawingBuffer } from '../canvas/drawing-buffer.ts';
import { animationGlobals } from '../clock/frame-clock.ts';
import { PageClock } from '../clock/page-clock.ts';
import { CONTENT } from '../images/image-source.ts';
import type { Patches } from './patches.ts';

type Canvas = HTMLCanvasElement | OffscreenCanvas;
type GetContext = (this: Canvas, kind: string, ...options: unknown[]) => unknown;

function presentingContext(canvas: Canvas, surface: CanvasImageData): CanvasContext {
  const buffer = new DrawingBuffer(canvas, (pixels) => surface.putImageData(toImageData(pixels), 0, 0));
  Object.defineProperty(canvas, CONTENT, { value: () => buffer.content() });
  return new CanvasContext(canvas, buffer);
}

function extendGetContext(original: GetContext): GetContext {
  const contexts = new WeakMap<Canvas, CanvasContext>();
  return function getContext(kind, ...options) {
    const existing = contexts.get(this);
    if (existing) return kind === 'webgpu' ? existing : null;
    if (kind !== 'webgpu') return original.call(this, kind, ...options);
    const surface = original.call(this, '2d') as CanvasImageData | null;
    if (!surface) return null;
    const context = presentingContext(this, surface);
    contexts.set(this, context);
    return context;
  };
}

export function presentToCanvases(patches: Patches): void {
  // A worker has no canvas elements.
  for (const type of [globalThis.HTMLCanvasElement, OffscreenCanvas].filter(Boolean)) {
    patches.set(type.prototype, { getContext: extendGetContext(type.prototype.getContext as GetContext) });
  }
  patches.set(globalThis, animationGlobals(new PageClock()));
}
