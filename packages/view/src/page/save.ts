import { type Pixmap, toImageData } from '@tercet/image';
import { pictureName } from '../session/picture-name.ts';
import type { Display } from './display.ts';
import { element } from './dom.ts';

/** Milliseconds for which the browser may still be reading a download. */
const DOWNLOAD_LIFETIME = 60_000;

/** Encodes a picture as it looks on the screen, over the colours of the elements that hold it. A chequer stands for none. */
function encodeAsShown(picture: Pixmap, { element: holder, backdrop }: Display): Promise<Blob> {
  const canvas = new OffscreenCanvas(picture.width, picture.height);
  const context = canvas.getContext('2d') as OffscreenCanvasRenderingContext2D;
  context.putImageData(toImageData(picture), 0, 0);
  context.globalCompositeOperation = 'destination-over';
  for (let layer: Element | null = backdrop === 'chequered' ? null : holder; layer; layer = layer.parentElement) {
    context.fillStyle = getComputedStyle(layer).backgroundColor;
    context.fillRect(0, 0, picture.width, picture.height);
  }
  return canvas.convertToBlob({ type: 'image/png' });
}

/** Downloads the picture that is showing as a PNG, and returns the file's name. */
export async function savePicture(display: Display, title: string | undefined): Promise<string> {
  const href = URL.createObjectURL(await encodeAsShown(await display.readPixels(), display));
  const download = `${pictureName(title)}.png`;
  element('a', '', { href, download }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_LIFETIME);
  return download;
}
