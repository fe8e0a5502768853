/** What each type of parameter accepts, and its values as text. */
import { type Color, parseColor } from '@tercet/math';
import {
  type Complex,
  type CustomSpec,
  isNumeric,
  type NumberSpec,
  type ParameterSpec,
  type ParameterValue,
} from './spec.ts';

const NUMBER = String.raw`(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?`;
const REAL = new RegExp(`^[+-]?${NUMBER}$`, 'i');
const IMAGINARY = new RegExp(`^(?:([+-]?${NUMBER})(?=[+-]))?([+-]?)(${NUMBER})?[ij]$`, 'i');
const BOOLEAN_WORDS = new Map(
  ['false', 'true', 'no', 'yes', 'off', 'on', '0', '1'].map((word, i) => [word, i % 2 === 1]),
);

export function rangeOf({ type, min = -Infinity, max = Infinity }: NumberSpec): [least: number, most: number] {
  if (type === 'float') return [min, max];
  const least = type === 'unsigned' ? 0 : Number.MIN_SAFE_INTEGER;
  return [Math.max(least, Math.ceil(min)), Math.min(Number.MAX_SAFE_INTEGER, Math.floor(max))];
}

/** The nearest number that a parameter takes. */
export function nearest(spec: NumberSpec, value: number): number {
  const [least, most] = rangeOf(spec);
  return Math.max(least, Math.min(most, spec.type === 'float' ? value : Math.round(value))) + 0;
}

/** What a key press or a notch of a slider adds. */
export function stepOf(spec: NumberSpec): number {
  const [least, most] = rangeOf(spec);
  if (spec.step || spec.type !== 'float') return spec.step || 1;
  return most - least < Infinity && most > least ? 10 ** Math.floor(Math.log10((most - least) / 100)) : 0.1;
}

const formatCustom = (spec: CustomSpec, value: unknown) => (spec.format ? spec.format(value) : String(value));

/** Runs a check of the user's or of a colour, for which throwing is one way to refuse. */
function unlessThrown(read: () => unknown): ParameterValue | undefined {
  try {
    return read() as ParameterValue | undefined;
  } catch {
    return undefined;
  }
}

/** Completes "Expected …". */
export function expectation(spec: ParameterSpec): string {
  if (spec.type === 'custom')
    return spec.expected ?? `text such as ${unlessThrown(() => formatCustom(spec, spec.value))}`;
  if (spec.type === 'choice') return `one of ${spec.choices.join(', ')}`;
  if (spec.type === 'complex') return 'a complex number, such as -0.8+0.2i';
  if (spec.type === 'color') return 'a CSS colour, such as tomato or #ff8800';
  if (!isNumeric(spec)) return spec.type === 'boolean' ? 'true or false' : 'text';
  const { min = spec.type === 'unsigned' ? 0 : undefined, max } = spec;
  const range = [min === undefined ? '' : ` from ${min}`, max === undefined ? '' : ` up to ${max}`];
  return `a ${spec.type === 'float' ? '' : 'whole '}number${range.join('')}`;
}

/** The value as the parameter holds it, or `undefined` if it does not fit. */
export function accept(spec: ParameterSpec, value: unknown): ParameterValue | undefined {
  if (isNumeric(spec))
    return Number.isFinite(value) && nearest(spec, value as number) === value ? value + 0 : undefined;
  if (spec.type === 'choice') return spec.choices.find((choice) => choice === value);
  if (spec.type === 'string') return typeof value === 'string' ? value : undefined;
  if (spec.type === 'boolean') return typeof value === 'boolean' ? value : undefined;
  if (spec.type === 'complex')
    return Array.isArray(value) && value.length === 2 && value.every(Number.isFinite)
      ? [value[0], value[1]]
      : undefined;
  if (spec.type === 'color') return unlessThrown(() => parseColor(value as Color));
  // A custom value fits if its text can be read.
  if (value === undefined) return undefined;
  return unlessThrown(() => (spec.parse(formatCustom(spec, value)) === undefined ? undefined : value));
}

/** What a parameter starts as, before it is checked. */
export function firstValue(spec: ParameterSpec): unknown {
  if (spec.value !== undefined || spec.type === 'custom') return spec.value;
  if (isNumeric(spec)) return nearest(spec, 0);
  return spec.type === 'choice'
    ? spec.choices[0]
    : { complex: [0, 0], string: '', boolean: false, color: 0 }[spec.type];
}

const toNumber = (text: string) => (REAL.test(text) ? Number(text) : Number.NaN);

/** Takes `1`, `-2i`, `1 - 2i` and `1, -2`. */
function toComplex(text: string): number[] {
  const bare = text.replace(/^\((.*)\)$/, '$1').replace(/\s*([,+-])\s*/g, '$1');
  if (bare.includes(',')) return bare.split(',').map(toNumber);
  const [found, real = '0', sign, size = '1'] = IMAGINARY.exec(bare) ?? [];
  return found ? [Number(real), Number(sign + size)] : [toNumber(bare), 0];
}

/** The value that some text stands for, or `undefined` if it is bad. */
export function fromText(spec: ParameterSpec, text: string): ParameterValue | undefined {
  if (spec.type === 'string') return text;
  if (spec.type === 'custom') return unlessThrown(() => spec.parse(text));
  const plain = text.trim().replaceAll('−', '-');
  if (isNumeric(spec)) return accept(spec, toNumber(plain));
  if (spec.type === 'boolean') return BOOLEAN_WORDS.get(plain.toLowerCase());
  return accept(spec, text) ?? accept(spec, spec.type === 'complex' ? toComplex(plain) : plain);
}

/** Text that gives the value back exactly, except that a colour is rounded to 8 bits. */
export function toText(spec: ParameterSpec, value: ParameterValue): string {
  if (spec.type === 'custom') return formatCustom(spec, value);
  if (typeof value !== 'object') return String(value);
  if (spec.type === 'complex') {
    const [real, imaginary] = value as Complex;
    return `${real}${imaginary < 0 ? '-' : '+'}${Math.abs(imaginary)}i`;
  }
  const bytes = value.map((channel) => Math.round(255 * Math.max(0, Math.min(1, channel))));
  const shown = bytes[3] === 255 ? bytes.slice(0, 3) : bytes;
  return `#${shown.map((byte) => byte.toString(16).padStart(2, '0')).join('')}`;
}

/** Arrays are compared by their elements, and other objects by identity. */
export function same(a: unknown, b: unknown): boolean {
  if (!Array.isArray(a) || !Array.isArray(b)) return a === b || Object.is(a, b);
  return a.length === b.length && a.every((part, i) => same(part, b[i]));
}
