import { copyOnClick } from '../page/copy-button.ts';
import { byId, h } from '../page/dom.ts';
import { download } from '../page/download.ts';
import { Draft } from '../project/draft.ts';
import { type Files, scaffoldOf } from '../project/project.ts';
import type { Mistake } from '../run/mistake.ts';
import type { Editor, EditorEvents } from './editor.ts';

/** The Source tab: the files of a project, an editor for its code, and ways to take it away. */
export class SourcePanel {
  readonly #events: EditorEvents;
  #name = '';
  #draft = new Draft({});
  #editable = false;
  #file = '';
  #mistake: Mistake | undefined;
  #loading: Promise<void> | undefined;
  #editor: Editor | undefined;

  constructor(events: EditorEvents) {
    this.#events = events;
    copyOnClick(byId('copy'), () => this.#files[this.#file]);
    byId('download').onclick = () => this.#download();
  }

  get #files(): Files {
    const { files } = this.#draft;
    return { ...files, ...scaffoldOf(files, import.meta.env.TERCET_VERSION) };
  }

  /** Downloads the editor, if that has not been done. */
  load(): Promise<void> {
    this.#loading ??= import('./editor.ts').then(({ Editor }) => {
      this.#editor = new Editor(byId('code'), this.#events);
      this.showFile();
    });
    return this.#loading;
  }

  /** Starts with the first file that has been edited, since that is what a link's reader must see. */
  open(name: string, draft: Draft, editable: boolean): void {
    [this.#name, this.#draft, this.#editable, this.#mistake] = [name, draft, editable, undefined];
    const edited = Object.keys(draft.edits);
    const tabs = Object.keys(this.#files).map((file) =>
      h('button', { type: 'button', value: file, onclick: () => this.showFile(file) }, file),
    );
    byId('file-tabs').replaceChildren(...tabs);
    this.#editor?.clear();
    this.showFile((draft.isHeldBack ? edited.at(-1) : edited[0]) ?? Object.keys(draft.files)[0]);
  }

  showFile(file = this.#file): void {
    this.#file = file;
    if (file) this.#editor?.show(file, this.#files[file], this.#editable && file in this.#draft.files);
    this.mark(this.#mistake);
  }

  mark(mistake: Mistake | undefined): void {
    this.#mistake = mistake;
    this.#editor?.mark(mistake?.file === this.#file ? mistake : undefined);
    this.refresh();
  }

  /** Makes the tabs and the buttons say what state the draft is in. */
  refresh(): void {
    const { edits, isEdited, isHeldBack } = this.#draft;
    for (const tab of byId('file-tabs').querySelectorAll('button')) {
      tab.ariaCurrent = tab.value === this.#file ? 'true' : null;
      tab.classList.toggle('edited', tab.value in edits);
      tab.classList.toggle('faulty', tab.value === this.#mistake?.file);
    }
    byId('run').hidden = !this.#editable || isHeldBack;
    byId('revert').hidden = !isEdited;
    byId('consent').hidden = !isHeldBack;
  }

  async #download(): Promise<void> {
    const { strToU8, zipSync } = await import('fflate');
    const folder = `tercet-${this.#name}`;
    const entries = Object.entries(this.#files).map(([file, text]) => [`${folder}/${file}`, strToU8(text)]);
    download(`${folder}.zip`, new Blob([zipSync(Object.fromEntries(entries)).slice()], { type: 'application/zip' }));
  }
}
