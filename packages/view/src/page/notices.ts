/** What lies over the picture: errors, the list of keys, the frame rate, and a word on what a key did. */
import { messageOf } from '@tercet/files/internal';
import { keyBindings } from '../session/keys.ts';
import { isNavigable } from '../session/moves.ts';
import type { Session } from '../session/session.ts';
import { element } from './dom.ts';

const TOAST_MILLISECONDS = 1400;

function gesturesOf(session: Session): string[][] {
  if (!session.orbit)
    return isNavigable(session)
      ? [
          ['Drag', 'Pan'],
          ['Wheel, pinch', 'Zoom'],
        ]
      : [];
  return [
    ['Drag', 'Rotate'],
    ['Shift or right drag', 'Move the pivot'],
    ['Wheel, pinch, Ctrl drag', 'Dolly'],
  ];
}

export class Notices {
  readonly elements: readonly HTMLElement[];
  readonly #error = element('pre', 'error', { role: 'alert', hidden: true, tabIndex: 0 });
  readonly #toast = element('div', 'toast', { role: 'status' });
  #lasting: string | undefined;
  #passing: string | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(session: Session) {
    const help = element('dl', 'help', { hidden: true, ariaLabel: 'Keys' });
    const rate = element('div', 'rate', { hidden: true });
    const button = element('button', 'ask', { type: 'button', ariaLabel: 'List the keys', title: 'Keys' }, '?');
    button.onclick = () => session.configure({ showsHelp: !session.settings.showsHelp });
    this.elements = [element('div', 'busy'), rate, this.#toast, button, this.#error, help];
    const listKeys = () => {
      const rows = [...gesturesOf(session), ...keyBindings(session).map(({ label, does }) => [label, does])];
      help.replaceChildren(...rows.flatMap(([key, does]) => [element('dt', '', {}, key), element('dd', '', {}, does)]));
    };
    session.on('source', listKeys);
    session.on('change', () => {
      const { showsHelp, showsRate } = session.settings;
      if (help.hidden === showsHelp) button.ariaExpanded = String(showsHelp);
      help.hidden = !showsHelp;
      rate.hidden = !showsRate;
    });
    session.on('frame', ({ width, height, milliseconds, rate: frames }) => {
      rate.textContent = `${frames} fps · ${milliseconds.toFixed(1)} ms · ${width}×${height}`;
      this.#passing = undefined;
      this.#showError();
    });
    session.on('error', (error) => {
      this.#passing = messageOf(error);
      this.#showError();
    });
  }

  /** An error that stays through later frames, such as one in a file that cannot be loaded. */
  set error(message: string | undefined) {
    this.#lasting = message;
    this.#showError();
  }

  say(text: string): void {
    clearTimeout(this.#timer);
    this.#toast.textContent = text;
    this.#timer = setTimeout(() => this.#toast.replaceChildren(), TOAST_MILLISECONDS);
  }

  #showError(): void {
    const message = this.#lasting ?? this.#passing;
    this.#error.hidden = message === undefined;
    if (this.#error.textContent !== (message ?? '')) this.#error.textContent = message ?? '';
  }
}
