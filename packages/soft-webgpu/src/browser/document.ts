import { HTMLCanvasElement } from './canvas.ts';
import { workingFolderUrl } from './disk.ts';
import { Element } from './element.ts';
import { HandlerTarget } from './events.ts';
import { HTMLImageElement } from './image.ts';

/** The size of a browser's new canvas. */
const DEFAULT_SIZE = [300, 150] as const;

/** PixiJS asks a video which formats it plays before it loads any asset. */
class Video extends Element {
  canPlayType(): '' {
    return '';
  }
}

/** As much of a document as the engines need to make canvases and images. */
export class Document extends HandlerTarget {
  readonly body = new Element();

  get baseURI(): string {
    return workingFolderUrl();
  }

  createElement(name: string): Element {
    switch (name.toLowerCase()) {
      case 'canvas':
        return new HTMLCanvasElement(...DEFAULT_SIZE);
      case 'img':
        return new HTMLImageElement();
      case 'video':
        return new Video();
      default:
        return new Element();
    }
  }

  createElementNS(_namespace: string, name: string): Element {
    return this.createElement(name);
  }
}
