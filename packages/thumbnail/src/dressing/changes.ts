/** Records what is done to a model for its picture, so that a caller's own node can be given back as it was. */
export class Changes {
  readonly #undoers: (() => void)[] = [];

  set<Target extends object>(target: Target, values: Partial<Target>): void {
    const before = Object.fromEntries(Object.keys(values).map((key) => [key, target[key as keyof Target]]));
    this.onUndo(() => Object.assign(target, before));
    Object.assign(target, values);
  }

  onUndo(undo: () => void): void {
    this.#undoers.push(undo);
  }

  /** Takes every change back, the last one first. */
  undo(): void {
    for (const undo of this.#undoers.splice(0).reverse()) undo();
  }
}
