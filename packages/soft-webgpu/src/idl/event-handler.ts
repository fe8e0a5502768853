/** The state behind an attribute such as `onclick`, as HTML defines it. */
export class EventHandler {
  readonly #target: EventTarget;
  readonly #type: string;
  #callback: object | null = null;

  constructor(target: EventTarget, type: string) {
    this.#target = target;
    this.#type = type;
  }

  get callback(): object | null {
    return this.#callback;
  }

  /** Replacing one callback with another keeps its place among the listeners. */
  set callback(value: unknown) {
    this.#callback = typeof value === 'function' || typeof value === 'object' ? value : null;
    if (this.#callback) this.#target.addEventListener(this.#type, this);
    else this.#target.removeEventListener(this.#type, this);
  }

  handleEvent(event: Event): void {
    if (typeof this.#callback !== 'function') return;
    if (this.#callback.call(this.#target, event) === false) event.preventDefault();
  }
}
