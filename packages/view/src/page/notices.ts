/** What lies over the picture: messages, what is pending, the frame rate, buttons, and a word on what a key did. */
import { messageOf } from '@tercet/files/internal';
import type { Session } from '../session/session.ts';
import { element } from './dom.ts';
import { createHelp } from './help.ts';
import { Messages } from './messages.ts';

const TOAST_MILLISECONDS = 1400;

export class Notices {
  readonly elements: readonly HTMLElement[];
  readonly messages = new Messages();
  readonly #toast = element('div', 'toast', { role: 'status' });
  readonly #pending = element('div', 'pending');
  readonly #awaited = new Map<string, string>();
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(session: Session) {
    const help = createHelp(session);
    const rate = element('div', 'rate', { hidden: true });
    const save = element('button', 'save', { type: 'button', ariaLabel: 'Save a PNG', title: 'Save a PNG (P)' });
    save.onclick = () => session.emit('save', undefined);
    const buttons = element('div', 'buttons', {}, save, help.button);
    this.elements = [rate, this.#pending, this.#toast, buttons, this.messages.element, help.list];
    session.on('change', () => {
      rate.hidden = !session.settings.showsRate;
    });
    session.on('frame', ({ width, height, milliseconds, rate: frames }) => {
      rate.textContent = `${frames} fps · ${milliseconds.toFixed(1)} ms · ${width}×${height}`;
      this.messages.set('frame', undefined);
    });
    session.on('error', (error) => this.messages.set('frame', messageOf(error)));
    session.on('remarks', ({ pending, warning }) => {
      this.pending('content', pending || undefined);
      this.messages.set('content', warning || undefined, 'note');
    });
    session.on('busy', (busy) => this.pending('frame', busy ? 'Drawing' : undefined));
  }

  /** An error that stays through later frames, such as one in a file that cannot be loaded. */
  set error(message: string | undefined) {
    this.messages.set('source', message);
  }

  /** Says that something is under way, or that it has ended. Of several, the one that began first is shown. */
  pending(topic: string, text: string | undefined): void {
    if (text === undefined) this.#awaited.delete(topic);
    else this.#awaited.set(topic, text);
    const [shown = ''] = this.#awaited.values();
    if (this.#pending.textContent !== shown) this.#pending.textContent = shown;
  }

  say(text: string): void {
    clearTimeout(this.#timer);
    this.#toast.textContent = text;
    this.#timer = setTimeout(() => this.#toast.replaceChildren(), TOAST_MILLISECONDS);
  }
}
