export type MistakeCode = 'unknown-option' | 'extra-argument' | 'unknown-property' | 'read-only-property';

/** A program that uses its data as names could otherwise fill the console. */
const MOST_WARNINGS = 100;

/** Prints each mistake once. */
export class Reporter {
  readonly #reported = new Set<string>();

  /** `subject` tells one mistake from another. `describe` is called only for a new one. */
  warn(code: MistakeCode, subject: string, describe: () => string): void {
    if (this.#reported.has(subject) || this.#reported.size >= MOST_WARNINGS) return;
    this.#reported.add(subject);
    console.warn(`Tercet: ${describe()} [${code}]`);
  }
}

/** A name from the user's program, quoted so that no control character in it reaches a terminal. */
export const quoted = (name: string): string =>
  JSON.stringify(name).replace(/\p{Cc}/gu, (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, '0')}`);
