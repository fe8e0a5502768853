/** Changes to the properties of other people's objects, which can be undone. */
export class Patches {
  readonly #undo: (() => void)[] = [];

  set(target: object, members: object): void {
    for (const [name, value] of Object.entries(members)) {
      const before = Object.getOwnPropertyDescriptor(target, name);
      Object.defineProperty(target, name, {
        value,
        writable: true,
        configurable: true,
        enumerable: before?.enumerable,
      });
      this.#undo.push(() => {
        // The program may have put something of its own there since.
        if (Reflect.get(target, name) !== value) return;
        if (before) Object.defineProperty(target, name, before);
        else Reflect.deleteProperty(target, name);
      });
    }
  }

  /** Sets those members that the target lacks. */
  supply(target: object, members: object): void {
    const missing = Object.entries(members).filter(([name]) => Reflect.get(target, name) === undefined);
    this.set(target, Object.fromEntries(missing));
  }

  undo(): void {
    for (const undo of this.#undo.splice(0).reverse()) undo();
  }
}
