import { element } from './dom.ts';

/** An error means that the picture is not the one that was asked for. A note leaves the picture usable. */
export type MessageKind = 'error' | 'note';

interface Message {
  readonly text: string;
  readonly kind: MessageKind;
  readonly box: HTMLElement;
  closed: boolean;
}

/** The first line stays in sight, and the others scroll. */
function createBox(text: string, onclick: () => void): HTMLElement {
  const [headline] = /^.*\n?/.exec(text) ?? [''];
  const details = text.slice(headline.length);
  return element(
    'div',
    'message',
    {},
    element('div', 'headline', {}, headline),
    details !== '' && element('div', 'details', { tabIndex: 0 }, details),
    element('button', 'close', { type: 'button', ariaLabel: 'Close the message', title: 'Close', onclick }),
  );
}

/** The messages over the picture. Each topic has at most one, so a message about one thing never hides another. */
export class Messages {
  readonly #lists = {
    error: element('div', 'error', { role: 'alert', hidden: true }),
    note: element('div', 'notes', { role: 'status', hidden: true }),
  };
  readonly element = element('div', 'messages', {}, this.#lists.error, this.#lists.note);
  readonly #byTopic = new Map<string, Message>();

  /**
   * Sets a topic's message, or takes it away. An error that the user has closed comes back when its text changes, and
   * a note only after it has been taken away.
   */
  set(topic: string, text: string | undefined, kind: MessageKind = 'error'): void {
    const before = this.#byTopic.get(topic);
    if (text === before?.text) return;
    if (text === undefined) this.#byTopic.delete(topic);
    else {
      const box = createBox(text, () => this.#close((message) => message.text === text));
      this.#byTopic.set(topic, { text, kind, box, closed: kind === 'note' && before?.closed === true });
    }
    this.#show();
  }

  closeAll(): void {
    this.#close(() => true);
  }

  #close(matches: (message: Message) => boolean): void {
    for (const message of this.#byTopic.values()) message.closed ||= matches(message);
    this.#show();
  }

  #show(): void {
    const open = [...this.#byTopic.values()].filter(({ closed }) => !closed);
    const distinct = open.filter(({ text }, index) => open.findIndex((other) => other.text === text) === index);
    for (const [kind, list] of Object.entries(this.#lists)) {
      list.replaceChildren(...distinct.filter((message) => message.kind === kind).map(({ box }) => box));
      list.hidden = !list.hasChildNodes();
    }
  }
}
