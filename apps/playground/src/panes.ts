import type { FrameRequest, Paint, PaintTarget } from '@tercet/view/internal';
import { compareImages, differenceImage, type Pixmap, type Renderer, toImageData } from 'tercet';
import { type Backend, COMPARE } from './backends.ts';
import { h } from './dom.ts';

/** Two pixels count as equal if no channel differs by more than this, out of 255. The parity suite does the same. */
const TOLERANCE = 2;

interface Pane extends Backend {
  readonly element: HTMLElement;
  readonly figure: HTMLElement;
}

function pane(backend: Backend, content: HTMLElement): Pane {
  const figure = h('span');
  const caption = h('figcaption', {}, h('b', {}, backend.title), figure);
  return { ...backend, figure, element: h('figure', { className: backend.name }, content, caption) };
}

/** The figure is rounded down, so that only equal pictures get 100%. */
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
      pane(backend, backend.target?.element ?? h('p', {}, `Not available here. ${backend.reason}`)),
    );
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

  /** Compares each picture with the last one, and shows the differences of the picture that matches least. */
  #compare(drawn: readonly [Pane, Pixmap][]): void {
    const [{ title: standard }, reference] = drawn[drawn.length - 1];
    const options = { tolerance: TOLERANCE };
    const others = drawn
      .slice(0, -1)
      .map(([{ title }, image]) => ({ title, image, ...compareImages(reference, image, options) }));
    const worst = others.toSorted((a, b) => a.share - b.share)[0]?.image ?? reference;
    const { width, height } = reference;
    Object.assign(this.#canvas, { width, height });
    this.#canvas.getContext('2d')?.putImageData(toImageData(differenceImage(reference, worst, options)), 0, 0);
    const rows = others.map(({ title, share, maxDifference }) =>
      h(
        'span',
        { className: 'row' },
        `${title} `,
        h('em', {}, percent(share)),
        ` within ${TOLERANCE}`,
        h('small', {}, ` · at most ${Math.round(maxDifference)} of 255`),
      ),
    );
    const key = others.length > 0 ? `from ${standard}` : 'needs a second backend';
    this.#difference.figure.replaceChildren(key, ...rows);
  }
}
