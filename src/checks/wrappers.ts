export type AnyFunction = (this: unknown, ...args: unknown[]) => unknown;
export type AnyClass = (new (...args: unknown[]) => object) & { readonly prototype: object };

/** Makes a wrapper look like the function that it wraps, to stack traces and to code that counts parameters. */
export const disguise = (wrapper: AnyFunction, { name, length }: AnyFunction): AnyFunction =>
  Object.defineProperties(wrapper, { name: { value: name }, length: { value: length } });

/** The object in a prototype chain that has a property as its own. */
export function ownerOf(object: object | null, name: string): object | undefined {
  if (object === null) return undefined;
  return Object.hasOwn(object, name) ? object : ownerOf(Object.getPrototypeOf(object), name);
}

/**
 * A constructor that passes for `original`, and leaves making the instance to `construct`.
 *
 * It is a plain function that shares the class's prototype and has copies of its static members. With a Proxy, or with
 * a function whose name or parent has been changed, V8 takes five to thirty times as long over `instanceof`.
 */
export function standInFor(original: AnyClass, construct: (args: unknown[], subclass?: AnyClass) => object): AnyClass {
  const { name, prototype } = original;
  const standIn = {
    [name]: function (...args: unknown[]): object {
      const target: unknown = new.target;
      if (!target) throw new TypeError(`Class constructor ${name} cannot be invoked without 'new'`);
      return construct(args, target === standIn ? undefined : (target as AnyClass));
    },
  }[name];
  standIn.prototype = prototype;
  for (let type = original; type !== Function.prototype; type = Object.getPrototypeOf(type)) {
    for (const [key, descriptor] of Object.entries(Object.getOwnPropertyDescriptors(type))) {
      if (!Object.hasOwn(standIn, key)) Object.defineProperty(standIn, key, descriptor);
    }
  }
  // So that `sprite.constructor === Sprite` stays true.
  Object.defineProperty(prototype, 'constructor', { value: standIn });
  return standIn as unknown as AnyClass;
}
