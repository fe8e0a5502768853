import { type Pixmap, toImageData } from '@tercet/image';
import { hasBounds } from '../navigation/plane.ts';
import type { Values } from '../parameters/spec.ts';
import { type Backdrop, type FrameRequest, isPaint, type Paint } from '../session/source.ts';
import { element } from './dom.ts';

/** Something that puts a renderer's frames on the screen. */
export interface PaintTarget {
  readonly element: HTMLElement;
  /** Resolves when the frame is done. */
  paint(paint: Paint, request: FrameRequest): Promise<void>;
  readPixels(): Promise<Pixmap>;
}

/** Where an old picture lies under new bounds along one axis: its offset, as a fraction of its size, and its scale. */
function shift(old: Values, now: Values, from: string, to: string): [offset: number, scale: number] {
  const span = Number(now[to]) - Number(now[from]);
  const moved = [(Number(old[from]) - Number(now[from])) / span, (Number(old[to]) - Number(old[from])) / span];
  return moved.every(Number.isFinite) ? [moved[0], moved[1]] : [0, 1];
}

/** Shows a view's pictures: images on a canvas of its own, and frames on a `PaintTarget`. */
export class Display {
  readonly element = element('div', 'picture');
  target: PaintTarget | undefined;
  backdrop: Backdrop = 'dark';
  readonly #canvas = element('canvas', '');
  #image: { readonly pixels: Pixmap; readonly values: Values } | undefined;

  async show(picture: Pixmap | Paint, request: FrameRequest): Promise<void> {
    const canvas = this.#canvas;
    if (isPaint(picture)) {
      const { target } = this;
      if (!target) throw new TypeError('A view of a scene needs a backend, such as [webgpu(), webgl(), cpu()]');
      const painted = target.paint(picture, request);
      this.#image = undefined;
      if (!target.element.parentNode) this.element.replaceChildren(target.element);
      return painted;
    }
    const { width, height } = picture;
    const data = toImageData(picture);
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    canvas.getContext('2d')?.putImageData(data, 0, 0);
    // A small image of the function's own size is enlarged as squares.
    canvas.style.imageRendering = 2 * width <= request.width ? 'pixelated' : '';
    this.#image = { pixels: picture, values: request.values };
    if (!canvas.parentNode) this.element.replaceChildren(canvas);
  }

  /** Slides and scales the last image to where it lies under new bounds, until one for those arrives. */
  anticipate(values: Values, picture: { readonly width: number; readonly height: number }): void {
    const old = this.#image?.values;
    if (!old || !hasBounds(values)) return void this.#canvas.style.removeProperty('transform');
    const [[x, across], [y, down]] = [shift(old, values, 'left', 'right'), shift(old, values, 'top', 'bottom')];
    const [right, lower] = [(x + (across - 1) / 2) * picture.width, (y + (down - 1) / 2) * picture.height];
    this.#canvas.style.transform = `matrix(${across}, 0, 0, ${down}, ${right}, ${lower})`;
  }

  showBackdrop(backdrop: Backdrop): void {
    if (this.backdrop !== backdrop) this.element.dataset.backdrop = this.backdrop = backdrop;
  }

  /** The picture that is showing. */
  async readPixels(): Promise<Pixmap> {
    const pixels = this.#image?.pixels ?? (this.target?.element.parentNode && (await this.target.readPixels()));
    if (!pixels) throw new Error('The view has no picture yet');
    return pixels;
  }
}
