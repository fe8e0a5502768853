// What WebIDL asks of a class beyond what JavaScript's `class` gives.
import { type Converter, refuseValue, usvString } from './converters.ts';

/** The first argument of the constructors that programs may not call. */
export const INTERNAL = Symbol('internal');

export function requireInternal(key: unknown): void {
  if (key !== INTERNAL) throw new TypeError('Illegal constructor');
}

/**
 * An object that a program holds. What it stands for, the specification's internal object, is in a private field, so
 * the object has no properties of its own.
 */
export class PlatformObject<T> {
  readonly #internal: T;

  constructor(key: typeof INTERNAL, internal: T) {
    requireInternal(key);
    this.#internal = internal;
  }

  static internalOf<T>(object: PlatformObject<T>): T {
    return object.#internal;
  }
}

export const { internalOf } = PlatformObject;

/** The mixin `GPUObjectBase`. */
export class LabelledObject<T extends { label: string }> extends PlatformObject<T> {
  get label(): string {
    return internalOf(this).label;
  }

  set label(value: string) {
    internalOf(this).label = usvString(`${value}`, 'label');
  }
}

/** Converts an instance of an interface to its internal object. */
export function instanceOf<T>(type: abstract new (...parameters: never[]) => PlatformObject<T>): Converter<T> {
  return (value, name) => (value instanceof type ? internalOf(value) : refuseValue(value, name, `a ${type.name}`));
}

/**
 * Finishes a class as an interface. Its members become enumerable, and it gets its name in a form that survives a
 * minifier. The base classes of a `PlatformObject` stand for mixins, so their members move onto its own prototype,
 * where debugging tools expect to find and wrap them.
 */
export function defineInterface(type: { readonly prototype: object }, name: string): void {
  const { prototype } = type;
  const owners = [prototype];
  while (Object.getPrototypeOf(owners[0]) instanceof PlatformObject) owners.unshift(Object.getPrototypeOf(owners[0]));
  for (const owner of owners) {
    for (const [key, member] of Object.entries(Object.getOwnPropertyDescriptors(owner))) {
      if (key !== 'constructor') Object.defineProperty(prototype, key, { ...member, enumerable: true });
    }
  }
  Object.defineProperty(prototype, Symbol.toStringTag, { value: name, configurable: true });
  Object.defineProperty(type, 'name', { value: name });
}

/** An operation that returns a promise never throws. Unlike `async`, this does not delay the promise of `steps`. */
export function rejecting<T>(steps: () => Promise<T>): Promise<T> {
  try {
    return steps();
  } catch (error) {
    return Promise.reject(error);
  }
}
