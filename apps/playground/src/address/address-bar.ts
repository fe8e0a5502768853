/** Milliseconds between writes to the address. Browsers limit how often it may change. */
const WRITE_INTERVAL = 350;

/** Keeps the browser's address up to date. `currentHash` gives nothing while the address should be left alone. */
export class AddressBar {
  readonly #currentHash: () => string | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(currentHash: () => string | undefined) {
    this.#currentHash = currentHash;
    // The last change must be in the address before the visitor can copy it or reload.
    for (const name of ['blur', 'beforeunload']) addEventListener(name, () => this.#timer && this.flush());
  }

  /** Notes that the state has changed. */
  update(): void {
    this.#timer ??= setTimeout(() => this.flush(), WRITE_INTERVAL);
  }

  /** Starts a new entry in the history. The last one keeps the state as it is now. */
  push(hash: string): void {
    this.flush();
    history.pushState(null, '', hash);
  }

  /** Writes the state now. */
  flush(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    const hash = this.#currentHash();
    if (hash !== undefined && hash !== location.hash) history.replaceState(null, '', hash);
  }
}
