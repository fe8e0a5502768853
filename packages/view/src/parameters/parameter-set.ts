import { type ParameterSpec, type ParameterSpecs, type ParameterValue, specOf, type Values } from './spec.ts';
import { accept, expectation, firstValue, fromText, same, toText } from './values.ts';

/** Watches some parameters. */
export interface Monitor {
  /** Whether any of them differs from what it was at the last call. The first call gives `true`. */
  changed(): boolean;
}

/**
 * Typed values by name. A view has one, as `view.parameters`.
 *
 * @example
 * const parameters = new ParameterSet({ depth: { type: 'unsigned', value: 4, max: 9 } });
 * parameters.setText('depth', 'five'); // false, and depth is still 4
 */
export class ParameterSet<Held extends object = Values> {
  readonly specs: ReadonlyMap<string, ParameterSpec>;
  #values: Values;
  readonly #listeners = new Set<(names: readonly string[]) => void>();
  /** The parameters whose `onChange` is running. It is not re-entered, so two parameters may set one another. */
  readonly #reacting = new Set<string>();

  constructor(specs: ParameterSpecs = {}) {
    this.specs = new Map(Object.entries(specs).map(([name, given]) => [name, specOf(name, given)]));
    this.#values = this.#checked(Array.from(this.specs, ([name, spec]) => [name, firstValue(spec)]));
  }

  /** A frozen record, which a change replaces. */
  get values(): Held {
    return this.#values as Held;
  }

  /** Sets all of the values, or throws a `RangeError` and sets none. Then calls `onChange` for each that changed. */
  set(values: Partial<Held>): void;
  /** The same, for values of custom types. */
  set(values: { readonly [Name in keyof Held]?: string extends Name ? ParameterValue | object : Held[Name] }): void;
  set(values: object): void {
    const before = this.#values;
    const given = this.#checked(Object.entries(values).filter(([, value]) => value !== undefined));
    this.#values = Object.freeze({ ...before, ...given });
    const outermost = this.#reacting.size === 0;
    try {
      for (const name in given) if (!same(before[name], given[name])) this.#react(name);
    } finally {
      if (outermost) this.#announce(before);
    }
  }

  text(name: keyof Held & string): string {
    return toText(this.#spec(name), this.#values[name]);
  }

  /** Gives `false` for bad text, and keeps the old value. */
  setText(name: keyof Held & string, text: string): boolean {
    const value = fromText(this.#spec(name), text);
    if (value !== undefined) this.set({ [name]: value } as Partial<Held>);
    return value !== undefined;
  }

  /** Watches the named parameters, or all. */
  monitor(...names: (keyof Held & string)[]): Monitor {
    for (const name of names) this.#spec(name);
    const watched = names.length > 0 ? names : [...this.specs.keys()];
    let seen: Values | undefined;
    return {
      changed: () => {
        const before = seen;
        seen = this.#values;
        return !before || watched.some((name) => !same(before[name], this.#values[name]));
      },
    };
  }

  /** Reports each change once, after every `onChange`. Returns a function that removes the listener. */
  on(_event: 'change', listener: (names: readonly string[]) => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  /** Restores stored values, leaving out those that no longer fit. It calls no `onChange`. */
  restore(values: Readonly<Record<string, unknown>>): void {
    const before = this.#values;
    const fitting = Array.from(this.specs, ([name, spec]) => [name, accept(spec, values[name]) ?? before[name]]);
    this.#values = Object.freeze(Object.fromEntries(fitting));
    this.#announce(before);
  }

  #react(name: string): void {
    if (this.#reacting.has(name)) return;
    this.#reacting.add(name);
    try {
      this.#spec(name).onChange?.(this as ParameterSet);
    } finally {
      this.#reacting.delete(name);
    }
  }

  #announce(before: Values): void {
    const names = [...this.specs.keys()].filter((name) => !same(before[name], this.#values[name]));
    if (names.length > 0) for (const listener of this.#listeners) listener(names);
  }

  #spec(name: string): ParameterSpec {
    const spec = this.specs.get(name);
    if (spec) return spec;
    throw new RangeError(`There is no parameter "${name}". There are: ${[...this.specs.keys()].join(', ') || 'none'}`);
  }

  #checked(entries: [string, unknown][]): Values {
    const checked = entries.map(([name, given]): [string, ParameterValue] => {
      const value = accept(this.#spec(name), given);
      if (value !== undefined) return [name, value];
      const shown = typeof given !== 'string' && typeof given !== 'object' ? String(given) : JSON.stringify(given);
      throw new RangeError(`The parameter "${name}" must be ${expectation(this.#spec(name))}, not ${shown}`);
    });
    return Object.freeze(Object.fromEntries(checked));
  }
}
