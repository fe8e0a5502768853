import { CATALOG, type Entry, loadView } from '@tercet/examples/gallery';
import { type AddressFields, addressFields, openSource, restoreAddress } from '@tercet/view/internal';
import type { ViewDefinition } from 'tercet/view';
import { addressOf, fileFields, hashOf, linkedFiles, OWN_MODEL, unknownFields } from './address/address.ts';
import { AddressBar } from './address/address-bar.ts';
import { buttonFields, restoreButtons } from './address/view-buttons.ts';
import { createKeyButtons } from './inspector/key-buttons.ts';
import { isTab, type Tab, Tabs } from './inspector/tabs.ts';
import { Workbench } from './inspector/workbench.ts';
import { modelsAmong, offerModels } from './model/model-choice.ts';
import type { OwnFiles } from './model/own-files.ts';
import { byId } from './page/dom.ts';
import { manageFocus } from './page/focus.ts';
import type { Gallery } from './page/gallery.ts';
import { Draft } from './project/draft.ts';
import { exampleFiles } from './project/example-files.ts';
import { MAIN, modelProgram } from './project/project.ts';
import { messageOf } from './run/mistake.ts';
import type { Backend } from './stage/backends.ts';
import { type Heading, Stage } from './stage/stage.ts';

const usualTab = (id: string | undefined): Tab => (id === 'editor' ? 'source' : 'controls');

/** Puts what has been loaded on the stage. It gives remarks for the visitor. */
type Opening = () => Promise<readonly (string | undefined)[]>;

/** Opens examples and the visitor's models, and keeps the address in step with what is shown. */
export class Playground {
  readonly #gallery: Gallery;
  readonly #addressBar = new AddressBar(() => this.#hash());
  readonly #stage: Stage;
  readonly #workbench: Workbench;
  readonly #tabs: Tabs;
  /** The edited examples, by id. They last as long as the page. */
  readonly #drafts = new Map<string, Draft>();
  #shown: (Heading & { dispose?(): void }) | undefined;
  /** The last model, which the history can go forward to. */
  #model: { readonly files: OwnFiles; readonly path: string } | undefined;
  /** The parameters of a link that only its edited code has, until that code has run. */
  #heldFields: Record<string, string> = {};
  /** What was said about the last load. Each is the topic of its own message. */
  #remarks: string[] = [];
  /** Counts the loads that have been started, so that a slow load does not replace a later one. */
  #turn = 0;

  constructor(backends: readonly Backend[], gallery: Gallery) {
    const remember = () => this.#addressBar.update();
    this.#gallery = gallery;
    this.#stage = new Stage(backends, remember);
    const { view } = this.#stage;
    this.#workbench = new Workbench(view, {
      edit: () => this.#keepDraft(),
      show: (definition) => this.#stage.expect(definition),
      ran: () => {
        restoreAddress(view.session, new URLSearchParams(this.#heldFields));
        this.#heldFields = {};
      },
    });
    this.#tabs = new Tabs((tab) => {
      if (tab === 'source') this.#workbench.panel.load().catch((error) => this.#report(error));
      remember();
    });
    createKeyButtons(view);
    manageFocus(view.display.element);
    view.session.on('change', remember);
  }

  /** Opens an example as a new entry in the history, on the same backend and with the edits that were made to it. */
  navigate(id: string): void {
    const tab = this.#tabs.chosen === 'source' && usualTab(this.#shown?.id) !== 'source' ? 'source' : undefined;
    this.#addressBar.push(
      hashOf(id, { backend: this.#stage.backend, tab, ...fileFields(this.#drafts.get(id)?.edits ?? {}) }),
    );
    void this.followAddress();
  }

  followAddress(): Promise<void> {
    const { id, query } = addressOf(location.hash);
    const model = this.#model;
    if (id === OWN_MODEL && model) return this.#load(() => this.#loadModel(model.files, model.path, query));
    const entry = CATALOG.find((each) => each.id === id);
    if (entry || !id) return this.#load(() => this.#loadExample(entry ?? CATALOG[0], query));
    const why = id === OWN_MODEL ? 'A link cannot hold a model: open yours again.' : `There is no example "${id}".`;
    const kept = new URLSearchParams([...query].filter(([field]) => field === 'backend'));
    return this.#load(() => this.#loadExample(CATALOG[0], kept, `${why} This is the first example.`));
  }

  /** Opens one of the models among some files, by default the first. */
  openFiles(given: Promise<OwnFiles>, path?: string): Promise<void> {
    this.#addressBar.flush();
    return this.#load(async () => {
      const files = await given;
      const query = new URLSearchParams({ backend: this.#stage.backend, tab: 'controls' });
      const open = await this.#loadModel(files, path ?? modelsAmong(files)[0], query);
      return () => {
        if (this.#shown?.id !== OWN_MODEL) this.#addressBar.push(hashOf(OWN_MODEL, {}));
        return open();
      };
    });
  }

  async #loadExample(entry: Entry, query: URLSearchParams, remark?: string): Promise<Opening> {
    this.#gallery.markOpen(entry.id);
    const [original, definition] = await Promise.all([exampleFiles(entry), loadView(entry)]);
    const show = await this.#prepare(definition);
    const linked = new Draft(original, linkedFiles(query, original));
    // Code that the visitor wrote in this page needs no consent when the history comes back to it.
    const own = this.#drafts.get(entry.id);
    const draft = own && JSON.stringify(own.files) === JSON.stringify(linked.files) ? own : linked;
    return async () => {
      const left = show(entry);
      offerModels([]);
      this.#workbench.openExample(entry, draft);
      if (draft.isEdited) this.#keepDraft();
      const runs = draft.isEdited && (await this.#workbench.run());
      return this.#shown === entry ? [remark, left, ...this.#restore(query, draft.isEdited && !runs)] : [];
    };
  }

  async #loadModel(files: OwnFiles, path: string, query: URLSearchParams): Promise<Opening> {
    const paths = modelsAmong(files);
    const choose = (other: string) => this.openFiles(Promise.resolve(files), other);
    // The others can be chosen even if this one turns out to be damaged.
    if (paths.length > 1) offerModels(paths, path, choose);
    const { modelView } = await import('./model/model-view.ts');
    const model = await modelView(files, path);
    const show = await this.#prepare(model.view);
    return async () => {
      const several = paths.length > 1 && files !== this.#model?.files;
      const left = show({ ...model, id: OWN_MODEL });
      this.#model = { files, path };
      offerModels(paths, path, choose);
      this.#gallery.markOpen(OWN_MODEL);
      this.#workbench.openListing(OWN_MODEL, { [MAIN]: modelProgram(path) });
      const others = `These files hold ${paths.length} models. This is ${path}; choose another under Controls.`;
      return [several ? others : undefined, left, ...this.#restore(query, false)];
    };
  }

  /** Builds a view, and returns a function that shows it. That gives a remark if it leaves edits behind. */
  async #prepare(definition: ViewDefinition) {
    const source = await openSource(definition);
    return (next: Heading) => {
      const [before, { session }] = [this.#shown, this.#stage.view];
      const leavesEdits = before?.id !== next.id && this.#workbench.draft.isEdited;
      before?.dispose?.();
      [this.#shown, this.#heldFields] = [next, {}];
      this.#stage.begin(next);
      this.#stage.expect(definition);
      session.configure({ playing: !matchMedia('(prefers-reduced-motion: reduce)').matches });
      session.open(source);
      return leavesEdits ? `Your edits to “${before?.title}” are kept while this page is open.` : undefined;
    };
  }

  /** Applies an address to the open view, and returns remarks on what did not fit. */
  #restore(query: URLSearchParams, awaitsCode: boolean): (string | undefined)[] {
    const { session } = this.#stage.view;
    const { draft } = this.#workbench;
    const tab = query.get('tab');
    this.#tabs.show(draft.isHeldBack ? 'source' : isTab(tab) ? tab : usualTab(this.#shown?.id));
    const backendRemark = this.#stage.useBackend(query.get('backend'));
    const unfit = restoreAddress(session, query);
    const held = [...query].filter(([field]) => awaitsCode && unfit.includes(field.replace(/^p\./, '')));
    this.#heldFields = Object.fromEntries(held);
    const ignored = [
      ...(awaitsCode ? [] : unfit),
      ...restoreButtons(session, query),
      ...unknownFields(query, draft.original),
    ];
    if (tab !== null && !isTab(tab)) ignored.push('tab');
    return [
      backendRemark,
      ignored.length > 0 ? `These parts of the link do not fit: ${ignored.join(', ')}.` : undefined,
    ];
  }

  /** Runs a load. The last picture stays until it has succeeded. */
  async #load(load: () => Promise<Opening>): Promise<void> {
    const turn = ++this.#turn;
    const { messages } = this.#stage.view.notices;
    byId('stage').ariaBusy = 'true';
    for (const topic of ['load', ...this.#remarks.splice(0)]) messages.set(topic, undefined);
    try {
      const open = await load();
      const remarks = turn === this.#turn ? await open() : [];
      if (turn === this.#turn) this.#remarks = remarks.filter((remark) => remark !== undefined);
      for (const remark of this.#remarks) messages.set(remark, remark, 'note');
    } catch (error) {
      if (turn === this.#turn) this.#report(error);
    }
    if (turn !== this.#turn) return;
    byId('stage').ariaBusy = 'false';
    this.#gallery.markOpen(this.#shown?.id ?? '');
    this.#addressBar.update();
  }

  #report(error: unknown): void {
    this.#stage.view.notices.messages.set('load', messageOf(error));
  }

  #keepDraft(): void {
    const [id, { draft }] = [this.#shown?.id ?? '', this.#workbench];
    this.#drafts.set(id, draft);
    this.#gallery.markEdited(id, draft.isEdited);
    this.#addressBar.update();
  }

  #hash(): string | undefined {
    // During a load, the address already names what is being loaded.
    if (!this.#shown || byId('stage').ariaBusy === 'true') return undefined;
    const [{ id }, { chosen }, { session }] = [this.#shown, this.#tabs, this.#stage.view];
    const fields: AddressFields = {
      backend: this.#stage.backend,
      tab: chosen === usualTab(id) ? undefined : chosen,
      ...buttonFields(session),
      ...addressFields(session),
      ...this.#heldFields,
      ...fileFields(this.#workbench.draft.edits),
    };
    return hashOf(id, fields);
  }
}
