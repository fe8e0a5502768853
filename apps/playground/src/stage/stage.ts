import { type Mounted, mountView } from '@tercet/view/internal';
import type { ViewDefinition } from 'tercet/view';
import { byId } from '../page/dom.ts';
import { download } from '../page/download.ts';
import { createFigures } from '../page/figures.ts';
import { createNotes } from '../page/notes.ts';
import { backendSwitch } from './backend-switch.ts';
import { type Backend, backendNotes, COMPARE } from './backends.ts';
import { Panes } from './panes.ts';
import { screenshot } from './screenshot.ts';

const OWN_PIXELS = 'This example makes its own image on the CPU, with no backend, so there is none to choose.';

/** What the stage shows: an example or a model. */
export interface Heading {
  readonly id: string;
  readonly title: string;
  readonly about: string;
  readonly warnings?: readonly string[];
}

/** The picture and all around it: the heading, the choice of a backend, the figures and the notes. */
export class Stage {
  readonly view: Mounted;
  readonly #backends: readonly Backend[];
  readonly #panes: Panes;
  readonly #figures = createFigures();
  readonly #showNotes = createNotes();
  readonly #setSwitch: (name: string) => void;
  #heading: Heading = { id: '', title: '', about: '' };
  #usesBackend = true;

  constructor(backends: readonly Backend[], onChoose: () => void) {
    const places = { container: byId('stage'), sidebar: byId('parameters') };
    this.view = mountView(places, { takesAllKeys: true, save: () => this.#save() });
    const { session, display } = this.view;
    this.#backends = backends;
    this.#panes = display.target = new Panes(backends);
    this.#panes.chosen = this.#usualBackend;
    this.#setSwitch = backendSwitch(backends, (name) => {
      this.useBackend(name);
      onChoose();
    });
    session.on('frame', (frame) => {
      this.#figures.note(frame, this.#usesBackend ? this.#panes.renderer : undefined);
      byId('stage').dataset.showing = this.#heading.id;
    });
    byId('save').onclick = () => session.emit('save', undefined);
  }

  /** A backend's name, or `COMPARE`. */
  get backend(): string {
    return this.#panes.chosen;
  }

  get #usualBackend(): string {
    return this.#backends.find(({ target }) => target)?.name ?? COMPARE;
  }

  /** Clears the stage for something new. */
  begin(heading: Heading): void {
    this.#heading = heading;
    byId('title').textContent = heading.title;
    byId('about').textContent = heading.about;
    document.title = `${heading.title} · Tercet playground`;
    this.view.session.clear();
  }

  /** Prepares for a view that is about to be opened. */
  expect({ scene }: ViewDefinition): void {
    this.#usesBackend = scene !== undefined;
    this.#arrange();
  }

  /** Takes the first backend that works if there is no name, or if the named one cannot be had. Then it says why. */
  useBackend(name: string | null): string | undefined {
    const wanted = this.#backends.find((backend) => backend.name === name);
    this.#panes.chosen = name === COMPARE || (name && wanted?.target) ? name : this.#usualBackend;
    this.#arrange();
    if (name === null || name === this.backend) return undefined;
    return wanted
      ? `The link asks for ${wanted.title}, which is not available here.`
      : `There is no backend "${name}".`;
  }

  #arrange(): void {
    const { session } = this.view;
    const { backend } = this;
    const comparing = backend === COMPARE && this.#usesBackend;
    Object.assign(byId('backends'), { disabled: !this.#usesBackend, title: this.#usesBackend ? '' : OWN_PIXELS });
    this.#setSwitch(backend);
    byId('figures').className = this.#usesBackend ? backend : 'cpu';
    byId('stage').classList.toggle('with-captions', comparing);
    const notes = this.#usesBackend ? backendNotes(this.#backends, backend) : [OWN_PIXELS];
    this.#showNotes([...(this.#heading.warnings ?? []), ...notes]);
    this.#figures.clear();
    // In a comparison, the pictures are laid out in two rows of two.
    session.copies = comparing ? 2 : 1;
    session.redraw();
  }

  async #save(): Promise<void> {
    const { display, notices } = this.view;
    const name = `tercet-${this.#heading.id}.png`;
    const area = display.element.parentElement as HTMLElement;
    download(name, await screenshot(area, display.backdrop, (canvas) => this.#panes.rendererOf(canvas)));
    notices.say(`Saved ${name}`);
  }
}
