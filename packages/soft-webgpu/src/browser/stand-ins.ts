import { createImageBitmap, ImageBitmap } from '../images/image-bitmap.ts';
import { ImageData } from '../images/image-data.ts';
import { HTMLCanvasElement, OffscreenCanvas } from './canvas.ts';
import { Document } from './document.ts';
import { DOMParser } from './dom-parser.ts';
import { HandlerTarget, MouseEvent, ProgressEvent } from './events.ts';
import { FileReader } from './file-reader.ts';
import { HTMLImageElement } from './image.ts';
import { Worker } from './worker.ts';
import { XMLHttpRequest } from './xml-http-request.ts';

/**
 * The globals of a browser without which one of the engines fails. `window` and `location` are not among them, since
 * those are what most libraries take to mean that they run in a page.
 */
export function standIns(): object {
  const events = new HandlerTarget();
  return {
    self: globalThis,
    document: new Document(),
    addEventListener: events.addEventListener.bind(events),
    removeEventListener: events.removeEventListener.bind(events),
    createImageBitmap,
    DOMParser,
    FileReader,
    HTMLCanvasElement,
    HTMLImageElement,
    Image: HTMLImageElement,
    ImageBitmap,
    ImageData,
    MouseEvent,
    OffscreenCanvas,
    ProgressEvent,
    Worker,
    XMLHttpRequest,
  };
}
