import { byId } from './dom.ts';
import type { Editor, Mistake } from './editor.ts';

export type Tab = 'controls' | 'source';

const TABS: readonly Tab[] = ['controls', 'source'];

/** The two tabs beside the picture. */
export class Inspector {
  #tab: Tab = 'controls';
  #loading: Promise<void> | undefined;
  #editor: Editor | undefined;
  #source: Parameters<Editor['show']> = [''];
  #mistake: Mistake | undefined;

  constructor(onSwitch: () => void) {
    const choose = (tab: Tab) => {
      this.tab = tab;
      byId(`${tab}-tab`).focus();
      onSwitch();
    };
    for (const [i, tab] of TABS.entries()) {
      const button = byId(`${tab}-tab`);
      button.onclick = () => choose(tab);
      button.onkeydown = ({ key }) => (key === 'ArrowLeft' || key === 'ArrowRight' ? choose(TABS[1 - i]) : undefined);
    }
    this.tab = 'controls';
  }

  get tab(): Tab {
    return this.#tab;
  }

  set tab(chosen: Tab) {
    this.#tab = document.body.dataset.tab = chosen;
    for (const tab of TABS) {
      byId(tab).hidden = tab !== chosen;
      Object.assign(byId(`${tab}-tab`), { ariaSelected: String(tab === chosen), tabIndex: tab === chosen ? 0 : -1 });
    }
    if (chosen !== 'source') return;
    this.#loading ??= import('./editor.ts').then(({ Editor }) => {
      this.#editor = new Editor(byId('source'));
      this.#editor.show(...this.#source);
      this.#editor.mark(this.#mistake);
    });
  }

  showSource(file: string, text: string, onEdit?: (text: string) => void): void {
    byId('file').textContent = file;
    byId('source-tab').textContent = onEdit ? 'Editor' : 'Source';
    this.#source = [text, onEdit];
    this.#mistake = undefined;
    this.#editor?.show(text, onEdit);
  }

  mark(mistake: Mistake | undefined): void {
    this.#mistake = mistake;
    this.#editor?.mark(mistake);
  }
}
