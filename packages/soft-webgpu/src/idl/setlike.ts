import { internalOf, PlatformObject } from './interfaces.ts';

/** WebIDL's `readonly setlike<DOMString>`. */
export class StringSetlike extends PlatformObject<ReadonlySet<string>> {
  get size(): number {
    return internalOf(this).size;
  }

  has(value: string): boolean {
    return internalOf(this).has(`${value}`);
  }

  keys(): Iterator<string> {
    return internalOf(this).keys();
  }

  values(): Iterator<string> {
    return internalOf(this).values();
  }

  entries(): Iterator<[string, string]> {
    return internalOf(this).entries();
  }

  forEach(callback: (value: string, key: string, set: this) => void, thisArgument?: unknown): void {
    for (const value of internalOf(this)) callback.call(thisArgument, value, value, this);
  }

  [Symbol.iterator](): Iterator<string> {
    return internalOf(this).values();
  }
}
