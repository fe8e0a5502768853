import { CATALOG, type Entry, fileOf, loadView, shaderView } from '@tercet/examples/gallery';
import { type Mounted, mountView, openSource, type Source } from '@tercet/view/internal';
import { encodePng, ShaderError } from 'tercet';
import type { ViewDefinition } from 'tercet/view';
import { type Address, fieldsOf, hashOf, restore } from './address.ts';
import { type Backend, backendNotes, backendSwitch, COMPARE } from './backends.ts';
import { byId, h } from './dom.ts';
import { createFigures } from './figures.ts';
import { Inspector, type Tab } from './inspector.ts';
import { createKeyButtons } from './key-buttons.ts';
import type { Files } from './own-files.ts';
import { Panes } from './panes.ts';
import { sourceTextOf } from './source-text.ts';

/** Milliseconds before a change is written to the address. Browsers limit how often the address may change. */
const ADDRESS_DELAY = 350;
/** Milliseconds after a key press before a shader is compiled. */
const TYPING_DELAY = 150;

const usualTab = (entry: Entry | undefined): Tab => (entry?.id === 'editor' ? 'source' : 'controls');

/** One view, which shows an example or the visitor's model on the chosen backend. */
export class Playground {
  readonly #view: Mounted = mountView({ container: byId('stage'), sidebar: byId('parameters') });
  readonly #figures = createFigures();
  readonly #inspector = new Inspector(() => this.#remember());
  readonly #backends: readonly Backend[];
  readonly #panes: Panes;
  readonly #setSwitch: (name: string) => void;
  readonly #markGallery: (id: string | undefined) => void;
  /** The example that is open. It is undefined while the visitor's own model is shown. */
  #entry: Entry | undefined;
  /** The shader's source, if it differs from the example's. */
  #edited: string | undefined;
  #drawsItself = false;
  #warnings: readonly string[] = [];
  #release: (() => void) | undefined;
  /** Counts the loads that have been started, so that a slow load does not replace a later one. */
  #turn = 0;
  #timers: Partial<Record<'address' | 'typing', ReturnType<typeof setTimeout>>> = {};

  constructor(backends: readonly Backend[], markGallery: (id: string | undefined) => void) {
    const { session, display } = this.#view;
    this.#backends = backends;
    this.#markGallery = markGallery;
    this.#panes = display.target = new Panes(backends);
    this.#setSwitch = backendSwitch(backends, (name) => this.#useBackend(name));
    createKeyButtons(this.#view);
    session.configure({ playing: !matchMedia('(prefers-reduced-motion: reduce)').matches });
    session.on('change', () => this.#remember());
    session.on('frame', (frame) => {
      this.#figures.note(frame, this.#drawsItself ? undefined : this.#panes.renderer);
      byId('stage').dataset.showing = this.#entry?.id ?? 'model';
    });
    byId('skip').onclick = () => display.element.focus();
  }

  get #usualBackend(): string {
    return this.#backends.find(({ target }) => target)?.name ?? COMPARE;
  }

  /** Opens an example as a new entry in the history, on the same backend. */
  navigate(id: string): void {
    const { backend } = this.#fields();
    const tab = this.#inspector.tab === 'source' && usualTab(this.#entry) !== 'source' ? 'source' : undefined;
    const hash = hashOf(id, { backend, tab });
    this.#writeAddress();
    history.pushState(null, '', hash);
    void this.open({ id, query: new URLSearchParams(hash.split('?')[1]) });
  }

  async open({ id, query }: Address): Promise<void> {
    const entry = CATALOG.find((each) => each.id === id) ?? CATALOG[0];
    const wanted = query.get('backend');
    const works = wanted === COMPARE || this.#backends.some(({ name, target }) => target && name === wanted);
    const tab = query.get('tab');
    await this.#load(async (isCurrent) => {
      this.#markGallery(entry.id);
      const [original, view] = await Promise.all([sourceTextOf(entry), loadView(entry)]);
      const source = await openSource(view);
      if (!isCurrent()) return;
      this.#begin(entry, entry, view, source);
      this.#useBackend(works && wanted ? wanted : this.#usualBackend);
      this.#inspector.tab = tab === 'source' || tab === 'controls' ? tab : usualTab(entry);
      const editable = entry.shader !== undefined;
      const text = (editable ? query.get('wgsl') : null) ?? original;
      const onEdit = (edited: string) => {
        clearTimeout(this.#timers.typing);
        this.#timers.typing = setTimeout(() => this.#compile(entry, edited, original), TYPING_DELAY);
      };
      this.#inspector.showSource(fileOf(entry), text, editable ? onEdit : undefined);
      if (text !== original) await this.#compile(entry, text, original);
      restore(this.#view.session, query);
    });
  }

  async openModel(files: Promise<Files>): Promise<void> {
    await this.#load(async (isCurrent) => {
      const { modelView } = await import('./model-view.ts');
      const model = await modelView(await files);
      const source = await openSource(model.view);
      if (!isCurrent()) return;
      this.#begin(undefined, model, model.view, source);
      this.#release = model.dispose;
      this.#warnings = model.warnings;
      this.#markGallery(undefined);
      this.#inspector.showSource('', model.source);
      this.#useBackend(this.#panes.chosen);
    });
  }

  async save(): Promise<void> {
    const bytes = await encodePng(await this.#view.display.readPixels());
    const href = URL.createObjectURL(new Blob([bytes.slice()], { type: 'image/png' }));
    h('a', { href, download: `tercet-${this.#entry?.id ?? 'model'}.png` }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  }

  /** Runs a load. The previous picture stays until the load has succeeded. */
  async #load(load: (isCurrent: () => boolean) => Promise<void>): Promise<void> {
    const turn = ++this.#turn;
    const isCurrent = () => turn === this.#turn;
    for (const timer of Object.values(this.#timers)) clearTimeout(timer);
    this.#timers = {};
    byId('stage').ariaBusy = 'true';
    try {
      await load(isCurrent);
    } catch (error) {
      if (isCurrent()) this.#view.session.report(error);
    }
    if (!isCurrent()) return;
    byId('stage').ariaBusy = 'false';
    this.#remember();
  }

  #begin(
    entry: Entry | undefined,
    { title, about }: Pick<Entry, 'title' | 'about'>,
    view: ViewDefinition,
    source: Source,
  ) {
    const { session, notices } = this.#view;
    this.#release?.();
    [this.#entry, this.#edited, this.#release, this.#warnings] = [entry, undefined, undefined, []];
    this.#drawsItself = byId<HTMLFieldSetElement>('backends').disabled = view.scene === undefined;
    byId('title').textContent = title;
    byId('about').textContent = about;
    document.title = `${title} · Tercet playground`;
    notices.error = undefined;
    this.#figures.clear();
    session.clear();
    session.open(source);
  }

  async #compile(entry: Entry, text: string, original: string): Promise<void> {
    const { notices } = this.#view;
    this.#edited = text === original ? undefined : text;
    this.#remember();
    try {
      const source = await openSource(shaderView(text, fileOf(entry)));
      if (entry !== this.#entry) return;
      this.#view.session.open(source);
      this.#inspector.mark(undefined);
      notices.error = undefined;
    } catch (error) {
      const [first] = (error as Error).message.split('\n');
      const { line, column } = error instanceof ShaderError ? error : { line: 0, column: 0 };
      this.#inspector.mark({ message: first.replace(/^\S+: /, ''), line, column });
      notices.error = first;
    }
  }

  #useBackend(name: string): void {
    this.#panes.chosen = byId('figures').className = name;
    this.#setSwitch(name);
    this.#figures.clear();
    // In a comparison, the pictures are laid out in two rows of two.
    this.#view.session.copies = name === COMPARE && !this.#drawsItself ? 2 : 1;
    this.#view.session.redraw();
    this.#showNotes();
    this.#remember();
  }

  #showNotes(): void {
    const notes = [...this.#warnings, ...backendNotes(this.#backends, this.#panes.chosen)];
    byId('notes').replaceChildren(...notes.map((note) => h('li', {}, note)));
  }

  #fields(): Record<string, string | undefined> {
    const [{ chosen }, { tab }] = [this.#panes, this.#inspector];
    return {
      backend: chosen === this.#usualBackend ? undefined : chosen,
      tab: tab === usualTab(this.#entry) ? undefined : tab,
      ...fieldsOf(this.#view.session),
      wgsl: this.#edited,
    };
  }

  #remember(): void {
    this.#timers.address ??= setTimeout(() => this.#writeAddress(), ADDRESS_DELAY);
  }

  #writeAddress(): void {
    clearTimeout(this.#timers.address);
    this.#timers.address = undefined;
    // During a load, the address already names the example that is being loaded.
    if (!this.#entry || byId('stage').ariaBusy === 'true') return;
    const hash = hashOf(this.#entry.id, this.#fields());
    if (hash !== location.hash) history.replaceState(null, '', hash);
  }
}
