// Warns JavaScript programs of the mistakes that TypeScript would have refused. It wraps what the entry points export,
// so the packages hold no code for it, and a production bundle, which takes the plain entry points, holds none either.
import { type Call, checkOptions, isPlainObject, reportExtraArgument } from './arguments.ts';
import { AssignmentWatcher } from './assignments.ts';
import { Reporter } from './reporter.ts';
import type { ClassSchema, Signature } from './schema.ts';
import { type AnyClass, type AnyFunction, disguise, ownerOf, standInFor } from './wrappers.ts';

/** A function, a constructor, or the methods of one class together, are checked for this many calls. */
export const CHECKED_CALLS = 1000;
/** Assignments are looked for before each of the first so many frames, and from then on once in so many. */
export const FRAME_INTERVAL = 64;

export class Checker {
  readonly #enabled: boolean;
  readonly #reporter = new Reporter();
  readonly #assignments = new AssignmentWatcher(this.#reporter);
  readonly #wrappers = new WeakSet<AnyFunction>();
  /** Arguments that have been checked. The library may hand them on to a method that takes only some of the options. */
  readonly #checked = new WeakSet<object>();
  /** How many checked calls are under way. A call within another is the library's own, and is not checked. */
  #depth = 0;

  /** If it is not enabled, it hands back what it is given and changes nothing. */
  constructor(enabled: boolean) {
    this.#enabled = enabled;
  }

  /** Returns a function that checks its arguments and then calls `original`. */
  wrapFunction(callee: string, original: AnyFunction, signature: Signature): AnyFunction {
    if (!this.#enabled) return original;
    let calls = 0;
    const wrapper = (...args: unknown[]) => {
      if (calls >= CHECKED_CALLS) return original(...args);
      calls++;
      const call = { callee, signature, args };
      // Only options count as extra, since `map` and event listeners hand a function arguments that it does not want.
      if (isPlainObject(args[signature.length])) reportExtraArgument(this.#reporter, call);
      const result = this.#run(call, () => original(...args));
      return result instanceof Promise ? result.then((value) => this.#watch(value)) : this.#watch(result);
    };
    return disguise(wrapper, original);
  }

  /** Returns a stand-in for a class, which checks what its constructor is given. It makes instances of `original`. */
  wrapClass(name: string, original: AnyClass, schema: ClassSchema): AnyClass {
    if (!this.#enabled) return original;
    this.wrapMembers(name, original, schema);
    let calls = 0;
    const construct = (args: unknown[], subclass?: AnyClass) => {
      const make = () => (subclass ? Reflect.construct(original, args, subclass) : new original(...args));
      if (calls >= CHECKED_CALLS) return make();
      calls++;
      const call = { callee: `new ${name}`, signature: schema.parameters ?? [], args, typosOnly: Boolean(subclass) };
      const hasExtra = schema.parameters && args[schema.parameters.length] !== undefined;
      if (hasExtra && !subclass) reportExtraArgument(this.#reporter, call);
      const instance = this.#run(call, make);
      this.#assignments.watch(instance);
      return instance;
    };
    return standInFor(original, construct);
  }

  /** Makes a class's methods check their arguments, and has its instances watched for assignments. */
  wrapMembers(name: string, original: AnyClass, schema: ClassSchema): void {
    if (!this.#enabled) return;
    this.#assignments.addClass(original.prototype, schema);
    this.#wrapMethods(name, original.prototype, schema.methods);
    this.#wrapMethods(name, original, schema.statics);
  }

  /** Makes the method that draws a frame look for assignments first. Call it before `wrapMembers`. */
  watchFrames(prototype: Record<string, AnyFunction>, method: string): void {
    if (!this.#enabled) return;
    const [original, assignments] = [prototype[method], this.#assignments];
    let frames = 0;
    prototype[method] = disguise(function (...args) {
      if (++frames < FRAME_INTERVAL || frames % FRAME_INTERVAL === 0) assignments.check();
      return original.apply(this, args);
    }, original);
  }

  /** When the calls are used up, the original methods are put back, so a hot path runs no code of the checker. */
  #wrapMethods(className: string, holder: object, signatures: ClassSchema['methods']): void {
    const restorers: (() => void)[] = [];
    let calls = 0;
    for (const [name, signature] of Object.entries(signatures)) {
      const owner = ownerOf(holder, name);
      const descriptor = owner && Object.getOwnPropertyDescriptor(owner, name);
      const slot = descriptor?.set ? 'set' : 'value';
      const original: AnyFunction | undefined = descriptor?.[slot];
      if (!owner || typeof original !== 'function' || this.#wrappers.has(original)) continue;
      const call = (self: unknown, args: unknown[]) => {
        if (++calls === CHECKED_CALLS) for (const restore of restorers) restore();
        const fresh = args.map((value) => (this.#checked.has(value as object) ? undefined : value));
        const type = typeof self === 'function' ? self : self?.constructor;
        const callee = `${type?.name ?? className}.${name}`;
        return this.#watch(this.#run({ callee, signature, args: fresh }, () => original.apply(self, args), false));
      };
      const wrapper = disguise(function (...args) {
        return calls < CHECKED_CALLS ? call(this, args) : original.apply(this, args);
      }, original);
      this.#wrappers.add(wrapper);
      Object.defineProperty(owner, name, { [slot]: wrapper });
      restorers.push(() => {
        // The program may have put a method of its own there since, such as a test's spy.
        const isOurs = Object.getOwnPropertyDescriptor(owner, name)?.[slot] === wrapper;
        if (isOurs) Object.defineProperty(owner, name, { [slot]: original });
      });
    }
  }

  #run<Result>(call: Call, proceed: () => Result, remember = true): Result {
    if (this.#depth === 0) checkOptions(this.#reporter, call);
    if (remember) for (const value of call.args) if (isPlainObject(value)) this.#checked.add(value);
    this.#depth++;
    try {
      return proceed();
    } finally {
      this.#depth--;
    }
  }

  #watch<Result>(result: Result): Result {
    this.#assignments.watchResult(result);
    return result;
  }
}
