/** Records what is done to a model for its picture, so that a caller's own node can be given back as it was. */
export class Changes {
  readonly #undoers: (() => void)[] = [];
  readonly #kept: ((changes: Changes) => void)[] = [];
  /** What the kept changes did to the present pose. */
  #ofPose: Changes | undefined;

  set<Target extends object>(target: Target, values: Partial<Target>): void {
    const before = Object.fromEntries(Object.keys(values).map((key) => [key, target[key as keyof Target]]));
    this.onUndo(() => Object.assign(target, before));
    Object.assign(target, values);
  }

  /** Makes a change to something that an animation may also set. `pose` makes it anew, from the animated values. */
  keep<Target extends object>(target: Target, values: () => Partial<Target>): void {
    const change = (changes: Changes) => changes.set(target, values());
    this.#kept.push(change);
    this.#ofPose ??= new Changes();
    change(this.#ofPose);
  }

  /** Runs an animation beneath the kept changes. */
  pose(animate: () => void): void {
    this.#ofPose?.undo();
    animate();
    for (const change of this.#kept) change(this.#ofPose as Changes);
  }

  onUndo(undo: () => void): void {
    this.#undoers.push(undo);
  }

  /** Takes every change back, the last one first. */
  undo(): void {
    this.#ofPose?.undo();
    for (const undo of this.#undoers.splice(0).reverse()) undo();
  }
}
