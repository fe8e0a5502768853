import { fire, HandlerTarget } from './events.ts';

/** PixiJS makes data URLs with it, and Babylon.js reads a `File`. */
export class FileReader extends HandlerTarget {
  result: ArrayBuffer | string | null = null;
  error: unknown = null;

  readAsArrayBuffer(blob: Blob): void {
    this.#read(blob.arrayBuffer());
  }

  readAsText(blob: Blob): void {
    this.#read(blob.text());
  }

  readAsDataURL(blob: Blob): void {
    const type = blob.type || 'application/octet-stream';
    this.#read(blob.arrayBuffer().then((bytes) => `data:${type};base64,${Buffer.from(bytes).toString('base64')}`));
  }

  async #read(content: Promise<ArrayBuffer | string>): Promise<void> {
    try {
      [this.result, this.error] = [await content, null];
    } catch (error) {
      [this.result, this.error] = [null, error];
    }
    fire(this, this.error ? 'error' : 'load');
    fire(this, 'loadend');
  }
}
