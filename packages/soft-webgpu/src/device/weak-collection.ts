/** A set that can be listed, and that does not keep its members alive. */
export class WeakCollection<T extends object> {
  readonly #references = new Set<WeakRef<T>>();
  readonly #referenceOf = new WeakMap<T, WeakRef<T>>();
  readonly #collected = new FinalizationRegistry<WeakRef<T>>((reference) => this.#references.delete(reference));

  add(member: T): void {
    if (this.#referenceOf.has(member)) return;
    const reference = new WeakRef(member);
    this.#references.add(reference);
    this.#referenceOf.set(member, reference);
    this.#collected.register(member, reference);
  }

  list(): T[] {
    return [...this.#references].flatMap((reference) => reference.deref() ?? []);
  }
}
