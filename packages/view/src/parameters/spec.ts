import type { Color, Rgba } from '@tercet/math';
import type { ParameterSet } from './parameter-set.ts';

export type Complex = readonly [real: number, imaginary: number];
export type ParameterValue = number | string | boolean | Complex | Readonly<Rgba>;
/** Values by name. Those of a custom type pass through the view unread, whatever they are. */
export type Values = Readonly<Record<string, ParameterValue>>;

/** Where a parameter's control goes. `'editor'` is a large field for text of many lines. */
export type ParameterPlace = 'sidebar' | 'footer' | 'editor' | 'hidden';

interface Shared {
  /** By default, the name. */
  readonly label?: string;
  /** The default is `'sidebar'`, or `'footer'` for those that the view drives. */
  readonly place?: ParameterPlace;
  /** Called after this parameter has changed. It may set others. */
  onChange?(parameters: ParameterSet): void;
}

export interface NumberSpec extends Shared {
  readonly type: 'integer' | 'unsigned' | 'float';
  readonly value?: number;
  /** With both `min` and `max`, the control has a slider. */
  readonly min?: number;
  readonly max?: number;
  /** The step of the slider and of the arrow keys. */
  readonly step?: number;
  /**
   * For `width`, `height`, `mouseX` and `mouseY`: whether the view fills it in. By default it does, unless the value
   * or the range shows that the parameter is not meant for pixels.
   */
  readonly measured?: boolean;
}

/** A parameter of a type of your own. It is typed, shown and kept in the address as text. */
export interface CustomSpec<Value = unknown> extends Shared {
  readonly type: 'custom';
  readonly value: Value;
  /** Reads text. For bad text it returns `undefined`, or throws. */
  parse(text: string): Value | undefined;
  /** Gives text that `parse` reads back. By default that is `String(value)`. */
  format?(value: Value): string;
  /** Completes "Expected …" in the hint for bad text. */
  readonly expected?: string;
}

/** A parameter's type and first value. Without a value it starts at zero, empty, false, black or its first choice. */
export type ParameterSpec =
  | NumberSpec
  | CustomSpec
  | (Shared & { readonly type: 'complex'; readonly value?: Complex })
  | (Shared & { readonly type: 'string'; readonly value?: string })
  | (Shared & { readonly type: 'boolean'; readonly value?: boolean })
  | (Shared & { readonly type: 'choice'; readonly value?: string; readonly choices: readonly string[] })
  | (Shared & { readonly type: 'color'; readonly value?: Color });

/** Parameters by name. A bare value stands for a float, a string or a boolean. */
export type ParameterSpecs = Readonly<Record<string, ParameterSpec | number | string | boolean>>;

interface ValueByType {
  integer: number;
  unsigned: number;
  float: number;
  complex: Complex;
  string: string;
  boolean: boolean;
  color: Readonly<Rgba>;
}

type ValueOf<Spec> = Spec extends { parse(text: string): infer Value }
  ? CustomSpec extends Spec
    ? ParameterValue
    : Exclude<Value, undefined>
  : Spec extends { readonly choices: readonly (infer Choice)[] }
    ? Choice
    : Spec extends { readonly type: infer Type extends keyof ValueByType }
      ? ValueByType[Type]
      : Spec extends number
        ? number
        : Spec extends string
          ? string
          : boolean;

export type ValuesOf<Specs extends ParameterSpecs> = { readonly [Name in keyof Specs]: ValueOf<Specs[Name]> };

/** The built-in types. */
export const TYPES = ['integer', 'unsigned', 'float', 'complex', 'string', 'boolean', 'choice', 'color'] as const;
export const PLACES = ['sidebar', 'footer', 'editor', 'hidden'] as const;

export const BOUNDS = ['left', 'top', 'right', 'bottom'] as const;
/** These follow the window and the pointer, so nobody edits them. */
export const MEASURED = ['width', 'height', 'mouseX', 'mouseY'];
export const WELL_KNOWN = [...BOUNDS, ...MEASURED, 'zoom', 'page'];

export const isNumeric = (spec: ParameterSpec | undefined): spec is NumberSpec =>
  spec?.type === 'integer' || spec?.type === 'unsigned' || spec?.type === 'float';

/** Whether the view fills a parameter in, from the picture's size or the pointer's place. */
export const isMeasured = (name: string, spec: ParameterSpec | undefined): boolean =>
  MEASURED.includes(name) && isNumeric(spec) && spec.measured !== false;

/** Those of some measurements that have a parameter to fill in. */
export const measuredOf = (specs: ReadonlyMap<string, ParameterSpec>, measurements: Readonly<Record<string, number>>) =>
  Object.fromEntries(Object.entries(measurements).filter(([name]) => isMeasured(name, specs.get(name))));

export const placeOf = (name: string, spec: ParameterSpec): ParameterPlace =>
  spec.place ?? (WELL_KNOWN.includes(name) && isNumeric(spec) && spec.measured !== false ? 'footer' : 'sidebar');

/** Expands a bare value into a spec, and throws for an invalid spec. */
export function specOf(name: string, given: ParameterSpecs[string]): ParameterSpec {
  if (typeof given === 'number') return { type: name === 'page' ? 'integer' : 'float', value: given };
  if (typeof given === 'string') return { type: 'string', value: given };
  if (typeof given === 'boolean') return { type: 'boolean', value: given };
  const refuse = (advice: string) => new TypeError(`The parameter "${name}" ${advice}`);
  if (given?.type === 'custom') {
    if (typeof given.parse !== 'function' || given.value === undefined) throw refuse('needs a value, and `parse`');
  } else if (!TYPES.includes(given?.type)) throw refuse(`needs a type: ${TYPES.join(', ')} or custom`);
  if (given.place && !PLACES.includes(given.place)) throw refuse(`can be placed in: ${PLACES.join(', ')}`);
  if (given.type === 'choice' && !given.choices?.length) throw refuse('needs a list of choices');
  return given;
}
