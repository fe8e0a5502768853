// WebIDL's conversions of JavaScript values to its simple types. Each throws a TypeError for a value that has no
// conversion. A missing value is one of those, unless the converter is wrapped in `optional`.

/** `name` is the argument or the dictionary member, for the message. */
export type Converter<T> = (value: unknown, name: string) => T;

/** The type that a converter gives. */
export type Converted<C> = C extends Converter<infer T> ? T : never;

function show(value: unknown): string {
  if (typeof value === 'string') return `'${value}'`;
  if (typeof value === 'function') return 'a function';
  return typeof value === 'object' && value !== null ? Object.prototype.toString.call(value) : String(value);
}

export function refuseValue(value: unknown, name: string, expected: string): never {
  if (value === undefined) throw new TypeError(`${name} is required: give ${expected}.`);
  throw new TypeError(`${name} must be ${expected}, not ${show(value)}.`);
}

/** An integer type with `[EnforceRange]`: fractions are dropped, and nothing wraps around. */
function enforceRange(value: unknown, name: string, least: number, most: number): number {
  // Adding zero turns -0 into 0.
  const integer = Math.trunc(value as number) + 0;
  return integer >= least && integer <= most
    ? integer
    : refuseValue(value, name, `an integer from ${least} to ${most}`);
}

export const uint32: Converter<number> = (value, name) => enforceRange(value, name, 0, 0xffff_ffff);
export const int32: Converter<number> = (value, name) => enforceRange(value, name, -0x8000_0000, 0x7fff_ffff);
export const uint64: Converter<number> = (value, name) => enforceRange(value, name, 0, Number.MAX_SAFE_INTEGER);

/** `unsigned long` with no attribute, which wraps around. */
export const wrappedUint32: Converter<number> = (value, name) =>
  value === undefined ? refuseValue(value, name, 'an integer') : (value as number) >>> 0;

/** `[Clamp] unsigned short`, which rounds halves to even. */
export const clampedUint16: Converter<number> = (value) => {
  const clamped = Math.min(Math.max(+(value as number) || 0, 0), 0xffff);
  return clamped % 1 === 0.5 ? 2 * Math.round(clamped / 2) : Math.round(clamped);
};

export const double: Converter<number> = (value, name) => {
  const number = +(value as number);
  return Number.isFinite(number) ? number : refuseValue(value, name, 'a finite number');
};

export const float: Converter<number> = (value, name) => {
  const number = Math.fround(value as number);
  return Number.isFinite(number) ? number : refuseValue(value, name, 'a finite 32-bit number');
};

export const boolean: Converter<boolean> = (value) => Boolean(value);

export const string: Converter<string> = (value, name) =>
  value === undefined ? refuseValue(value, name, 'a string') : `${value}`;

/** `USVString`, in which a lone surrogate becomes the replacement character. */
export const usvString: Converter<string> = (value, name) => string(value, name).replace(/\p{Surrogate}/gu, '\ufffd');

/** The longest list of values that a message spells out. */
const MOST_LISTED = 20;

export function enumeration<const T extends string>(type: string, values: readonly T[]): Converter<T> {
  const known = new Set<string>(values);
  const expected = values.length > MOST_LISTED ? `a ${type}` : `one of '${values.join("', '")}'`;
  return (value, name) => (known.has(`${value}`) ? (`${value}` as T) : refuseValue(value, name, expected));
}

/** Lets a value be missing. A default is converted like a value that was given. */
export function optional<T>(convert: Converter<T>): Converter<T | undefined>;
export function optional<T>(convert: Converter<T>, fallback: unknown): Converter<T>;
export function optional<T>(convert: Converter<T>, fallback?: unknown): Converter<T | undefined> {
  return (value, name) => {
    const given = value === undefined ? fallback : value;
    return given === undefined ? undefined : convert(given, name);
  };
}

export function nullable<T>(convert: Converter<T>): Converter<T | null> {
  return (value, name) => (value === undefined || value === null ? null : convert(value, name));
}
