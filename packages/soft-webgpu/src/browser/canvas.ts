import type { Pixmap } from '@tercet/image';
import { CanvasContext } from '../canvas/canvas-context.ts';
import { DrawingBuffer } from '../canvas/drawing-buffer.ts';
import { uint32 } from '../idl/converters.ts';
import { INTERNAL } from '../idl/interfaces.ts';
import { ImageBitmap } from '../images/image-bitmap.ts';
import { CONTENT, type ImageContent } from '../images/image-source.ts';
import { Element } from './element.ts';

const NO_2D =
  "getContext('2d') gives null: tercet/soft-webgpu has no 2D canvas. Use a bitmap font or an image in place of what would be drawn on it.";

const BLOB_FORMATS = { 'image/jpeg': 'jpeg', 'image/webp': 'webp', 'image/png': 'png' } as const;

/** An element takes any value for its size, and PixiJS gives it `undefined`. */
const toSide = (value: number) => Math.max(0, value | 0);

/** It is an element too, which a browser's is not, so that a canvas element can be one of these. */
export class OffscreenCanvas extends Element {
  #width: number;
  #height: number;
  readonly #buffer = new DrawingBuffer(this);
  readonly #context = new CanvasContext(this, this.#buffer);

  constructor(width: number, height: number) {
    super();
    this.#width = uint32(width, 'width');
    this.#height = uint32(height, 'height');
  }

  get width(): number {
    return this.#width;
  }

  set width(value: number) {
    this.#width = toSide(value);
    this.#buffer.discard();
  }

  get height(): number {
    return this.#height;
  }

  set height(value: number) {
    this.#height = toSide(value);
    this.#buffer.discard();
  }

  getContext(kind: string): CanvasContext | null {
    // Engines do not expect a null here, and fail in words that do not say why.
    if (kind === '2d') console.warn(NO_2D);
    return kind === 'webgpu' ? this.#context : null;
  }

  readPixels(): Promise<Pixmap<Uint8Array>> {
    return this.#buffer.read();
  }

  transferToImageBitmap(): ImageBitmap {
    return new ImageBitmap(INTERNAL, this.#buffer.transfer());
  }

  /** As in a browser, a type that cannot be written gives a PNG, and `quality` goes from 0 to 1. */
  async convertToBlob({ type: wanted = '', quality }: ImageEncodeOptions = {}): Promise<Blob> {
    const type = Object.hasOwn(BLOB_FORMATS, wanted) ? (wanted as keyof typeof BLOB_FORMATS) : 'image/png';
    const percent =
      quality !== undefined && quality >= 0 && quality <= 1 ? Math.max(1, Math.round(quality * 100)) : undefined;
    const [pixels, { encodeImage }] = await Promise.all([this.readPixels(), import('../images/on-demand.ts')]);
    const bytes = await encodeImage(pixels, { format: BLOB_FORMATS[type], quality: percent });
    return new Blob([bytes], { type });
  }

  [CONTENT](): ImageContent {
    return this.#buffer.content();
  }
}

/** Its size on the page is its size in pixels. */
export class HTMLCanvasElement extends OffscreenCanvas {
  get clientWidth(): number {
    return this.width;
  }

  get clientHeight(): number {
    return this.height;
  }

  getBoundingClientRect(): Omit<DOMRect, 'toJSON'> {
    const { width, height } = this;
    return { x: 0, y: 0, left: 0, top: 0, right: width, bottom: height, width, height };
  }

  toBlob(callback: BlobCallback, type?: string, quality?: number): void {
    this.convertToBlob({ type, quality }).then(callback, () => callback(null));
  }
}
