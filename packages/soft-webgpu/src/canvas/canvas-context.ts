import { INTERNAL } from '../idl/interfaces.ts';
import { type Configuration, canvasConfiguration } from './configuration.ts';
import type { DrawingBuffer } from './drawing-buffer.ts';
import { GPUCanvasContext } from './gpu-canvas-context.ts';

export class CanvasContext extends GPUCanvasContext {
  readonly canvas: object;
  readonly #buffer: DrawingBuffer;

  constructor(canvas: object, buffer: DrawingBuffer) {
    super(INTERNAL, undefined);
    this.canvas = canvas;
    this.#buffer = buffer;
  }

  configure(configuration: unknown): void {
    this.#buffer.configure(canvasConfiguration(configuration, 'configuration'));
  }

  unconfigure(): void {
    this.#buffer.configure(undefined);
  }

  getConfiguration(): Configuration | null {
    const { configuration } = this.#buffer;
    return configuration ? canvasConfiguration(configuration, 'configuration') : null;
  }

  getCurrentTexture(): GPUTexture {
    return this.#buffer.currentTexture();
  }
}
