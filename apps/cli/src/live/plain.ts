/** A view's info and values as plain data, in which a value of a custom type is its text. */
import { ParameterSet } from '@tercet/view';
import { expectation, fromText, type SourceInfo, same, toText, type Values } from '@tercet/view/internal';
import type { PlainInfo } from './live.ts';

export function plainInfo(info: SourceInfo): PlainInfo {
  const first = new ParameterSet(info.parameters);
  const parameters = Object.entries(info.parameters).map(([name, spec]) => [
    name,
    spec.type === 'custom' ? { ...spec, value: first.text(name), expected: expectation(spec) } : spec,
  ]);
  const reactive = Object.keys(info.parameters).filter((name) => info.parameters[name].onChange);
  return JSON.parse(JSON.stringify({ ...info, parameters: Object.fromEntries(parameters), reactive }));
}

/** Converts between the plain values that a page holds and those that a definition's functions take. */
export class PlainValues {
  readonly #specs: SourceInfo['parameters'];
  /** Each custom parameter's last text and value. The same text gives the same object, so no scene is built again. */
  readonly #parsed = new Map<string, { readonly text: string; readonly value: unknown }>();

  constructor(specs: SourceInfo['parameters']) {
    this.#specs = specs;
    for (const [name, spec] of Object.entries(specs))
      if (spec.type === 'custom')
        this.#parsed.set(name, { text: toText(spec, spec.value as never), value: spec.value });
  }

  /** Applies the values from a page, which may still have the parameters of an earlier version of the file. */
  parametersWith(plain: Values): ParameterSet {
    const parameters = new ParameterSet(this.#specs);
    const custom = [...this.#parsed.keys()].map((name) => [name, this.#parse(name, plain[name])]);
    parameters.restore({ ...plain, ...Object.fromEntries(custom) });
    return parameters;
  }

  /** The plain values of those parameters that differ from a page's. */
  changesIn(parameters: ParameterSet, before: Values): Values {
    const plain = Object.entries(parameters.values).map(
      ([name, value]) => [name, this.#parsed.has(name) ? parameters.text(name) : value] as const,
    );
    return Object.fromEntries(plain.filter(([name, value]) => !same(value, before[name])));
  }

  /** The usual text of the value that some text stands for, or `undefined` if the text is bad. */
  normalize(name: string, text: string): string | undefined {
    const value = Object.hasOwn(this.#specs, name) ? fromText(this.#specs[name], text) : undefined;
    return value === undefined ? undefined : toText(this.#specs[name], value);
  }

  #parse(name: string, text: unknown): unknown {
    const last = this.#parsed.get(name);
    if (typeof text !== 'string') return undefined;
    if (text === last?.text) return last.value;
    const value = fromText(this.#specs[name], text);
    if (value === undefined)
      throw new RangeError(`The parameter "${name}" must be ${expectation(this.#specs[name])}, not "${text}"`);
    this.#parsed.set(name, { text, value });
    return value;
  }
}
