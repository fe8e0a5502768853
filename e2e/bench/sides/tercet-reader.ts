import type { Pixmap, Renderer } from 'tercet';
import type { Picture } from '../workload.ts';

/** Reads as the WebGL sides do: the pixels as they are stored, into the same array each time. */
export function readerOf(renderer: Renderer): () => Promise<Picture> {
  let reuse: Pixmap | undefined;
  return async () => {
    const image = await renderer.readPixels({ premultiplied: true, reuse });
    reuse = image;
    return image;
  };
}
