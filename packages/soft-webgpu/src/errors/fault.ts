// A broken rule is thrown as a `Fault`, and caught where the specification generates an error or invalidates an
// encoder. A program never sees one.

export class Fault extends Error {
  readonly filter: GPUErrorFilter;

  constructor(filter: GPUErrorFilter, message: string) {
    super(message);
    this.filter = filter;
  }
}

/** For a `catch`. Anything but a fault is thrown on. */
export function asFault(thrown: unknown): Fault {
  if (thrown instanceof Fault) return thrown;
  throw thrown;
}

export function refuse(message: string): never {
  throw new Fault('validation', message);
}

export function requireMultiple(name: string, value: number, step: number): void {
  if (value % step !== 0) refuse(`${name} must be a multiple of ${step}, but is ${value}.`);
}

/** Says where a fault of `steps` lies, such as in which entry of a list. */
export function within<T>(place: string, steps: () => T): T {
  try {
    return steps();
  } catch (thrown) {
    const { filter, message } = asFault(thrown);
    throw new Fault(filter, `${place}: ${message}`);
  }
}
