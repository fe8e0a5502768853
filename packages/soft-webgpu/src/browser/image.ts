import { messageOf } from '@tercet/files/internal';
import type { Pixmap } from '@tercet/image';
import { decodeBlob } from '../images/image-bitmap.ts';
import { CONTENT, invalidState } from '../images/image-source.ts';
import { Element } from './element.ts';
import { fire } from './events.ts';

async function fetchImage(url: string): Promise<Pixmap<Uint8Array>> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${url}: ${response.status} ${response.statusText}`);
  return decodeBlob(await response.blob(), url);
}

export class HTMLImageElement extends Element {
  /** Whether loading has ended, well or badly. */
  complete = true;
  #src = '';
  #pixels: Pixmap<Uint8Array> | undefined;
  #loading: Promise<unknown> | undefined;

  get src(): string {
    return this.#src;
  }

  set src(url: string) {
    this.#src = `${url}`;
    this.#pixels = undefined;
    this.complete = false;
    const loading = fetchImage(this.#src);
    this.#loading = loading;
    const finish = (type: string, pixels?: Pixmap<Uint8Array>, details?: object) => {
      if (this.#loading !== loading) return;
      this.#pixels = pixels;
      this.complete = true;
      fire(this, type, details);
    };
    loading.then(
      (pixels) => finish('load', pixels),
      (error) => finish('error', undefined, { error, message: messageOf(error) }),
    );
  }

  get naturalWidth(): number {
    return this.#pixels?.width ?? 0;
  }

  get naturalHeight(): number {
    return this.#pixels?.height ?? 0;
  }

  get width(): number {
    return this.naturalWidth;
  }

  get height(): number {
    return this.naturalHeight;
  }

  async decode(): Promise<void> {
    await (this.#loading ?? Promise.reject(new Error('The image has no src.'))).catch((error) => {
      throw new DOMException(messageOf(error), 'EncodingError');
    });
  }

  [CONTENT](): Pixmap<Uint8Array> {
    if (!this.#pixels) throw invalidState('The image has not been loaded.');
    return this.#pixels;
  }
}
