import { isTypo, suggestion } from './nearest-name.ts';
import { quoted, type Reporter } from './reporter.ts';
import type { Options, Signature } from './schema.ts';

/** Of a long array, such as the tiles of a map, only this many elements are checked. */
const MOST_ELEMENTS = 100;

/** An instance of a class, such as a camera given as a position, has other properties for good reason. */
export const isPlainObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && [Object.prototype, null].includes(Object.getPrototypeOf(value));

interface UnknownOption {
  /** The options that lead to it, each with a dot after it: `outline.`. */
  readonly path: string;
  readonly name: string;
  readonly known: readonly string[];
}

function* unknownOptions(value: unknown, options: Options, path = ''): Generator<UnknownOption> {
  if (Array.isArray(value)) {
    for (const element of value.slice(0, MOST_ELEMENTS)) yield* unknownOptions(element, options, path);
  }
  if (!isPlainObject(value)) return;
  for (const name of Object.keys(value)) {
    const nested = Object.hasOwn(options, name) ? options[name] : options['*'];
    if (nested === undefined) yield { path, name, known: Object.keys(options) };
    else if (nested) yield* unknownOptions(value[name], nested, `${path}${name}.`);
  }
}

export interface Call {
  /** How the function is written in a program: `new Sprite`, `Graphics.circle`. */
  readonly callee: string;
  readonly signature: Signature;
  readonly args: readonly unknown[];
  /** Set when a subclass calls `super`, since it may hand on options of its own. */
  readonly typosOnly?: boolean;
}

export function checkOptions(reporter: Reporter, { callee, signature, args, typosOnly }: Call): void {
  for (const [i, options] of signature.entries()) {
    for (const { path, name, known } of options ? unknownOptions(args[i], options) : []) {
      if (typosOnly && !isTypo(name, known)) continue;
      reporter.warn(
        'unknown-option',
        `${callee} ${path}${name}`,
        () => `${callee} has no option ${quoted(path + name)}, and ignores it. ${suggestion(name, known)}`,
      );
    }
  }
}

/** Warns of an argument that the function has no parameter for. */
export function reportExtraArgument(reporter: Reporter, { callee, signature: { length }, args }: Call): void {
  const taken = length === 0 ? 'no arguments' : `at most ${length} argument${length === 1 ? '' : 's'}`;
  const message = `${callee} takes ${taken}, and ignores the ${typeof args[length]} that it was given.`;
  reporter.warn('extra-argument', callee, () => message);
}
