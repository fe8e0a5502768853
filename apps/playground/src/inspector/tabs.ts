import { byId } from '../page/dom.ts';

const TABS = ['controls', 'source'] as const;

export type Tab = (typeof TABS)[number];

export const isTab = (name: unknown): name is Tab => TABS.includes(name as Tab);

/** The two tabs beside the picture. */
export class Tabs {
  #chosen: Tab = 'controls';
  readonly #onShow: (tab: Tab) => void;

  constructor(onShow: (tab: Tab) => void) {
    this.#onShow = onShow;
    for (const [i, tab] of TABS.entries()) {
      const button = byId(`${tab}-tab`);
      button.onclick = () => this.show(tab);
      button.onkeydown = (event) => {
        if (event.key !== 'ArrowLeft' && event.key !== 'ArrowRight') return;
        event.preventDefault();
        this.show(TABS[1 - i]);
        byId(`${TABS[1 - i]}-tab`).focus();
      };
    }
  }

  get chosen(): Tab {
    return this.#chosen;
  }

  show(chosen: Tab): void {
    this.#chosen = document.body.dataset.tab = chosen;
    for (const tab of TABS) {
      byId(tab).hidden = tab !== chosen;
      Object.assign(byId(`${tab}-tab`), { ariaSelected: String(tab === chosen), tabIndex: tab === chosen ? 0 : -1 });
    }
    this.#onShow(chosen);
  }
}
