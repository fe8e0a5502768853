import type { Pixmap } from '@tercet/image';
import { installedClock } from '../clock/frame-clock.ts';
import { GPUTextureUsage } from '../idl/flags.ts';
import { type ImageContent, invalidState, isOnDevice } from '../images/image-source.ts';
import { beginClearedPass, readImage, TextureConverter, type TextureImage } from '../images/texture-image.ts';
import type { Configuration } from './configuration.ts';

const { COPY_SRC, RENDER_ATTACHMENT, TEXTURE_BINDING } = GPUTextureUsage;

/** What a canvas needs to clear, read and copy its texture, whatever usage the program asked for. */
const OWN_USAGE = COPY_SRC | RENDER_ATTACHMENT | TEXTURE_BINDING;

interface Size {
  readonly width: number;
  readonly height: number;
}

/** What a canvas holds behind its context. It uses only the standard's interfaces, so any device can draw to it. */
export class DrawingBuffer {
  configuration: Configuration | undefined;
  readonly #canvas: Size;
  readonly #show: ((pixels: Pixmap<Uint8Array>) => void) | undefined;
  #converter = new TextureConverter();
  /** One texture serves every frame, until the size or the configuration changes. */
  #image: TextureImage | undefined;
  /** Whether a frame has begun and not ended. */
  #isDrawing = false;

  /** `show` is given each finished frame. */
  constructor(canvas: Size, show?: (pixels: Pixmap<Uint8Array>) => void) {
    this.#canvas = canvas;
    this.#show = show;
  }

  configure(configuration: Configuration | undefined): void {
    if (configuration?.device !== this.configuration?.device) this.#converter = new TextureConverter();
    this.configuration = configuration;
    this.discard();
  }

  discard(): void {
    this.#image?.texture.destroy();
    this.#image = undefined;
    this.#endFrame();
  }

  /** Each frame begins with transparent black. */
  currentTexture(): GPUTexture {
    if (!this.configuration) throw invalidState('getCurrentTexture needs a call of configure first.');
    const kept = this.#keptImage();
    if (kept && !this.#isDrawing) {
      const encoder = kept.device.createCommandEncoder();
      beginClearedPass(encoder, kept.texture).end();
      kept.device.queue.submit([encoder.finish()]);
    }
    this.#image = kept ?? this.#createImage(this.configuration);
    if (!this.#isDrawing) installedClock()?.afterFrame(this.#present);
    this.#isDrawing = true;
    return this.#image.texture;
  }

  /** The last frame, as far as it has been submitted. */
  content(): ImageContent {
    const { width, height } = this.#canvas;
    if (width === 0 || height === 0) throw invalidState(`The canvas is ${width}×${height} pixels.`);
    const image = this.#keptImage();
    if (image) return image;
    const data = new Uint8Array(width * height * 4);
    if (this.configuration?.alphaMode === 'opaque') for (let at = 3; at < data.length; at += 4) data[at] = 255;
    return { width, height, data };
  }

  /** Gives the content away, and leaves the canvas blank. */
  transfer(): ImageContent {
    const content = this.content();
    this.#image = undefined;
    this.#endFrame();
    return content;
  }

  /** Ends the frame, and reads it. */
  async read(): Promise<Pixmap<Uint8Array>> {
    const content = this.content();
    this.#endFrame();
    return isOnDevice(content) ? readImage(content, this.#converter) : content;
  }

  /** A browser's canvas does not tell us when its size changes. */
  #keptImage(): TextureImage | undefined {
    const texture = this.#image?.texture;
    if (texture?.width !== this.#canvas.width || texture.height !== this.#canvas.height) this.discard();
    return this.#image;
  }

  #createImage({ device, format, usage, viewFormats, alphaMode, colorSpace }: Configuration): TextureImage {
    const texture = device.createTexture({
      label: 'canvas',
      size: [this.#canvas.width, this.#canvas.height],
      format,
      usage: usage | OWN_USAGE,
      viewFormats: viewFormats as GPUTextureFormat[],
    });
    return { device, texture, alpha: alphaMode, colorSpace };
  }

  #endFrame(): void {
    this.#isDrawing = false;
    installedClock()?.forget(this.#present);
  }

  readonly #present = async (): Promise<void> => {
    this.#isDrawing = false;
    const image = this.#keptImage();
    // A device that has been lost shows nothing more. The program hears of that from `device.lost`.
    if (image && this.#show) await readImage(image, this.#converter).then(this.#show, () => {});
    else await image?.device.queue.onSubmittedWorkDone();
  };
}
