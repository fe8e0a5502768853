// JavaScript lets a program assign to any property, and tells nobody. Trapping that would slow every access to a node,
// so a sample of the objects is compared, now and then, with how they were when the program got them.
import { suggestion } from './nearest-name.ts';
import { quoted, type Reporter } from './reporter.ts';
import type { ClassSchema } from './schema.ts';

/** How many living objects of one class are watched. */
const SAMPLE_SIZE = 64;
/** How many objects of a loaded model or map are looked at when it arrives. */
const MOST_PARTS = 1000;
/** Names under which programs keep their own data on a node. */
const OWN_DATA = /^(userData$|[_$])/;

type Instance = Record<string, unknown>;

interface Watched {
  readonly instance: WeakRef<Instance>;
  readonly schema: ClassSchema;
  readonly names: ReadonlySet<string>;
  /** The read-only fields that hold a number, a string or a boolean. Keeping an object could keep its owner alive. */
  readonly constants: ReadonlyMap<string, unknown>;
}

/** What to do in place of assigning to `name`. */
function adviceOn(name: string, { writable, parameters = [] }: ClassSchema): string {
  // A text's size is an option both of its style and of a run in its text. The style is the one with more options.
  const countOf = (property: string) => Object.keys(writable[property] ?? {}).length;
  const [holder] = Object.keys(writable)
    .filter((property) => Object.hasOwn(writable[property] ?? {}, name))
    .sort((a, b) => countOf(b) - countOf(a));
  const isOption = parameters.some((options) => Object.hasOwn(options ?? {}, name));
  if (isOption && holder) return `Set "${holder}" instead, as in node.${holder} = { ...node.${holder}, ${name} }.`;
  return isOption ? 'Give it to the constructor as an option.' : suggestion(name, Object.keys(writable));
}

export class AssignmentWatcher {
  readonly #reporter: Reporter;
  /** By the prototype of each public class. */
  readonly #schemas = new Map<object, ClassSchema>();
  /** By prototype. */
  readonly #samples = new Map<object, Set<Watched>>();
  readonly #seen = new WeakSet<object>();
  #checkQueued = false;

  constructor(reporter: Reporter) {
    this.#reporter = reporter;
  }

  addClass(prototype: object, schema: ClassSchema): void {
    this.#schemas.set(prototype, schema);
  }

  /** Watches something that the library has just made, with its children and materials. Other values are passed over. */
  watchResult(result: unknown): void {
    const parts = [result];
    for (let i = 0; i < Math.min(parts.length, MOST_PARTS); i++) {
      if (!this.watch(parts[i])) continue;
      const { children, material } = parts[i] as Instance;
      parts.push(...[material ?? [], children ?? []].flat().slice(0, MOST_PARTS));
    }
  }

  /** Returns whether the value is an instance of a public class that has not been seen before. */
  watch(value: unknown): boolean {
    if (typeof value !== 'object' || value === null || this.#seen.has(value)) return false;
    const prototype = Object.getPrototypeOf(value);
    const schema = this.#schemas.get(prototype);
    if (!schema) return false;
    this.#seen.add(value);
    const sample = this.#samples.get(prototype) ?? new Set();
    this.#samples.set(prototype, sample);
    if (sample.size >= SAMPLE_SIZE) return true;
    const instance = value as Instance;
    const constants = schema.readOnly
      .filter((name) => Object.hasOwn(instance, name) && Object(instance[name]) !== instance[name])
      .map((name) => [name, instance[name]] as const);
    const names = new Set(Object.keys(instance));
    sample.add({ instance: new WeakRef(instance), schema, names, constants: new Map(constants) });
    this.#queueCheck();
    return true;
  }

  /** Warns of what has been assigned to the watched objects in vain. */
  check(): void {
    for (const sample of this.#samples.values()) {
      for (const watched of sample) {
        const instance = watched.instance.deref();
        if (instance) this.#checkInstance(instance, watched);
        else sample.delete(watched);
      }
    }
  }

  /** Most assignments follow the constructor at once, and a program may never draw what it has made. */
  #queueCheck(): void {
    if (this.#checkQueued) return;
    this.#checkQueued = true;
    queueMicrotask(() => {
      this.#checkQueued = false;
      this.check();
    });
  }

  #checkInstance(instance: Instance, { schema, names, constants }: Watched): void {
    const owner = Object.getPrototypeOf(instance).constructor.name;
    for (const name in instance) {
      if (names.has(name) || OWN_DATA.test(name) || name in Object.getPrototypeOf(instance)) continue;
      if (Object.hasOwn(schema.writable, name) || schema.readOnly.includes(name)) continue;
      this.#reporter.warn(
        'unknown-property',
        `${owner}.${name}`,
        () => `${owner} has no property ${quoted(name)}, so setting it changes nothing. ${adviceOn(name, schema)}`,
      );
    }
    for (const [name, value] of constants) {
      if (Object.is(instance[name], value)) continue;
      this.#reporter.warn(
        'read-only-property',
        `${owner}.${name}`,
        () => `${owner}'s ${quoted(name)} is read-only, so setting it may change nothing. ${adviceOn(name, schema)}`,
      );
    }
  }
}
