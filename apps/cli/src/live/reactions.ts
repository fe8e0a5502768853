import type { Session, Values } from '@tercet/view/internal';

/**
 * Runs parameters' `onChange` in another process. The answers come late, so they are asked for one at a time, and none
 * replaces a value that the user has set since its cause.
 */
export class Reactions {
  readonly #session: Session;
  readonly #react: (name: string, values: Values) => Promise<Values>;
  /** The parameters whose reactions are still to be asked for, in the order of their last changes. */
  readonly #due = new Set<string>();
  /** The place of each parameter's last change among all those that are not reactions. */
  readonly #changedAt = new Map<string, number>();
  #changes = 0;
  #isRunning = false;
  #isApplying = false;

  constructor(session: Session, react: (name: string, values: Values) => Promise<Values>) {
    this.#session = session;
    this.#react = react;
    session.on('source', () => session.parameters.on('change', (names) => this.#noteChange(names)));
  }

  /** Stands in for a parameter's `onChange`. */
  request(name: string): void {
    this.#due.delete(name);
    this.#due.add(name);
    if (this.#isRunning) return;
    this.#isRunning = true;
    // The change is announced only after this call, and has to be noted first.
    queueMicrotask(() => this.#run());
  }

  #noteChange(names: readonly string[]): void {
    if (this.#isApplying) return;
    this.#changes++;
    for (const name of names) this.#changedAt.set(name, this.#changes);
  }

  async #run(): Promise<void> {
    const session = this.#session;
    for (const name of this.#due) {
      this.#due.delete(name);
      const causedAt = this.#changedAt.get(name) ?? 0;
      try {
        const answer = Object.entries(await this.#react(name, session.parameters.values));
        const current = answer.filter(([other]) => (this.#changedAt.get(other) ?? 0) <= causedAt);
        this.#isApplying = true;
        session.parameters.restore(Object.fromEntries(current));
      } catch (error) {
        session.report(error);
      } finally {
        this.#isApplying = false;
      }
    }
    this.#isRunning = false;
  }
}
