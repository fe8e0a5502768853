import type { Pixmap } from '@tercet/image';
import * as browser from './browser/canvas.ts';

/** It has an element's type so that engines take it, but only as much of an element as they use. */
export interface HeadlessCanvas extends HTMLCanvasElement {
  /** The picture, in 8-bit sRGB with straight alpha, once the work that has been submitted is done. */
  readPixels(): Promise<Pixmap<Uint8Array>>;
}

/**
 * Makes a canvas that is on no page. Its only context is `'webgpu'`, to which any `GPUDevice` can draw.
 *
 * @example
 * const canvas = createCanvas(800, 600);
 * canvas.getContext('webgpu').configure({ device, format: 'rgba8unorm' });
 * draw();
 * await savePng('shot.png', await canvas.readPixels());
 */
export function createCanvas(width: number, height: number): HeadlessCanvas {
  return new browser.HTMLCanvasElement(width, height) as unknown as HeadlessCanvas;
}
