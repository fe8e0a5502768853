import type { FrameRequest, Paint, PaintTarget } from '@tercet/view/internal';
import { compareImages, type Pixmap, type Renderer, toImageData } from 'tercet';
import { h } from '../page/dom.ts';
import { type Backend, COMPARE } from './backends.ts';
import { DIFFERENCE_KEY, differencePicture, TOLERANCE } from './difference.ts';

interface Pane extends Backend {
  readonly element: HTMLElement;
  /** The caption has a figure beside the title, and a second line. */
  readonly figure: HTMLElement;
  readonly detail: HTMLElement;
}

function pane(backend: Backend, content: HTMLElement): Pane {
  const [figure, detail] = [h('span'), h('small')];
  const caption = h('figcaption', {}, h('i'), h('b', {}, backend.title), figure, detail);
  return { ...backend, figure, detail, element: h('figure', { className: backend.name }, content, caption) };
}

function keyEntry({ label, color }: (typeof DIFFERENCE_KEY)[number]): HTMLElement {
  const swatch = h('i');
  swatch.style.backgroundColor = `rgb(${color})`;
  return h('span', {}, swatch, label);
}

/** The figure is rounded down, so that only pictures that agree everywhere get 100%. */
const percent = (share: number) => `${(Math.floor(share * 1e4) / 100).toFixed(2)}%`;

/** Draws each frame on the chosen backend, or on all of them with a picture of where they differ. */
export class Panes implements PaintTarget {
  readonly element = h('div', { className: 'panes' });
  /** A backend's name, or `COMPARE`. */
  chosen = COMPARE;
  /** The renderer that drew the last frame. In a comparison, it is the one that the others are compared with. */
  renderer: Renderer | undefined;
  readonly #panes: readonly Pane[];
  readonly #canvas = h('canvas');
  readonly #difference = pane({ name: 'difference', title: 'Difference' }, this.#canvas);

  constructor(backends: readonly Backend[]) {
    this.#panes = backends.map((backend) =>
      pane(backend, backend.target?.element ?? h('p', {}, 'Not available in this browser')),
    );
    this.#difference.detail.append(...DIFFERENCE_KEY.map(keyEntry));
    this.element.append(...this.#panes.map(({ element }) => element), this.#difference.element);
  }

  async paint(paint: Paint, request: FrameRequest): Promise<void> {
    const { chosen } = this;
    const comparing = chosen === COMPARE;
    const shown = this.#panes.filter(({ name }) => comparing || name === chosen);
    const drawn: [Pane, Pixmap][] = [];
    for (const each of shown) {
      const { target, figure } = each;
      if (!target) continue;
      const start = performance.now();
      await target.paint(paint, request);
      figure.textContent = `${(performance.now() - start).toFixed(1)} ms`;
      if (comparing) drawn.push([each, await target.renderer.readPixels({ premultiplied: true })]);
      this.renderer = target.renderer;
    }
    for (const each of this.#panes) each.element.hidden = !shown.includes(each);
    this.#difference.element.hidden = !comparing;
    this.element.classList.toggle('comparing', comparing);
    if (drawn.length > 0) this.#compare(drawn);
  }

  readPixels(): Promise<Pixmap> {
    return (this.renderer as Renderer).readPixels();
  }

  /** The renderer that draws on a canvas, if it is one of the backends'. */
  rendererOf(canvas: HTMLCanvasElement): Renderer | undefined {
    return this.#panes.find(({ target }) => target?.element === canvas)?.target?.renderer;
  }

  /** Compares each picture with the last one. */
  #compare(drawn: readonly [Pane, Pixmap][]): void {
    const [standard, reference] = drawn[drawn.length - 1];
    const others = drawn.slice(0, -1);
    let largest = 0;
    standard.detail.textContent = 'The reference';
    for (const [{ detail }, image] of others) {
      const { share, maxDifference } = compareImages(reference, image, { tolerance: TOLERANCE });
      detail.replaceChildren(h('em', {}, percent(share)), ` of pixels within ${TOLERANCE}/255`);
      largest = Math.max(largest, Math.round(maxDifference));
    }
    this.#difference.figure.textContent = others.length > 0 ? `up to ${largest}/255` : 'needs a GPU';
    const images = others.map(([, image]) => image);
    Object.assign(this.#canvas, { width: reference.width, height: reference.height });
    this.#canvas.getContext('2d')?.putImageData(toImageData(differencePicture(reference, images)), 0, 0);
  }
}
