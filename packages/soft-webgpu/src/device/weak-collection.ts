/** A set that can be listed, and that does not keep its members alive. */
export class WeakCollection<T extends object> {
  readonly #members = new WeakSet<T>();
  #references: WeakRef<T>[] = [];
  /** At this length the references to collected members are dropped. It doubles, so adding takes constant time. */
  #sweepAt = 64;

  add(member: T): void {
    if (this.#members.has(member)) return;
    this.#members.add(member);
    if (this.#references.push(new WeakRef(member)) < this.#sweepAt) return;
    this.#references = this.#references.filter((reference) => reference.deref());
    this.#sweepAt = Math.max(64, 2 * this.#references.length);
  }

  list(): T[] {
    return this.#references.flatMap((reference) => reference.deref() ?? []);
  }
}
