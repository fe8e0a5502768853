import {
  type CheckedType,
  commonScalar,
  isAbstract,
  type Scalar,
  scalarConverts,
  scalarOf,
  shaped,
} from './checked-type.ts';
import type { Builtins, Resolution } from './dialect.ts';
import { foldCommon } from './fold.ts';

/**
 * Built-in functions and operators, each with its overloads. An overload is `class parameters… result`, and `|` parts overloads.
 *
 * A type is a letter and up to two dimensions (a vector's size, or a matrix's columns and rows).
 * - `S` is one scalar kind from the overload's class, the same throughout.
 * - `b`, `i`, `u` and `f` are bool, i32, u32 and f32; `x` is i32 or u32; `t` is a texture and `s` a sampler.
 * - A capital as a dimension is 2, 3 or 4, the same throughout; `?` may also be a scalar.
 */
export type Signatures = readonly (readonly [names: string, overloads: string])[];

/** The operators, and the functions that built-in shaders may call. */
export const COMMON_SIGNATURES: Signatures = [
  [
    'acos asin atan ceil cos exp exp2 floor fract inverseSqrt log log2 round saturate sin sqrt tan trunc',
    'float S? S?',
  ],
  ['abs', 'number S? S?'],
  ['sign unary-', 'signed S? S?'],
  ['atan2 pow step', 'float S? S? S?'],
  ['min max', 'number S? S? S?'],
  ['clamp', 'number S? S? S? S?'],
  ['smoothstep', 'float S? S? S? S?'],
  ['mix', 'float S? S? S? S?|float SN SN S SN'],
  ['dpdx dpdy fwidth', 'f32 S? S?'],
  ['length', 'float S? S'],
  ['distance', 'float S? S? S'],
  ['dot', 'number SN SN S'],
  ['cross', 'float S3 S3 S3'],
  ['normalize', 'float SN SN'],
  ['refract', 'float SN SN S SN'],
  ['all any', 'bool S? S'],
  ['select', 'any S? S? b S?|any SN SN bN SN'],
  ['textureDimensions', 'any t u2|any t x u2'],
  ['textureLoad', 'any t x2 x f4'],
  ['textureSample', 'any t s f2 f4|any t s f2 i2 f4'],
  ['textureSampleBias textureSampleLevel', 'any t s f2 f f4|any t s f2 f i2 f4'],
  ['unary!', 'bool S? S?'],
  ['unary~', 'integer S? S?'],
  ['+ - * / %', 'number S? S? S?|number SN S SN|number S SN SN'],
  ['+ -', 'float SCR SCR SCR'],
  ['*', 'float SCR SC SR|float SR SCR SC|float SKR SCK SCR|float SCR S SCR|float S SCR SCR'],
  ['& | ^', 'integer S? S? S?'],
  ['& |', 'bool S? S? S?'],
  ['<< >>', 'integer S? u? S?'],
  ['== !=', 'any S? S? b?'],
  ['< <= > >=', 'number S? S? b?'],
  ['&& ||', 'bool S S S'],
];

/** Each in the order that abstract numbers prefer. */
const CLASSES: Readonly<Record<string, readonly Scalar[]>> = {
  any: ['abstract-int', 'i32', 'u32', 'abstract-float', 'f32', 'bool'],
  number: ['abstract-int', 'i32', 'u32', 'abstract-float', 'f32'],
  signed: ['abstract-int', 'i32', 'abstract-float', 'f32'],
  integer: ['abstract-int', 'i32', 'u32'],
  bits: ['i32', 'u32'],
  float: ['abstract-float', 'f32'],
  f32: ['f32'],
  bool: ['bool'],
};
const LETTERS: Readonly<Record<string, Scalar>> = { b: 'bool', i: 'i32', u: 'u32', f: 'f32' };

interface Overload {
  readonly scalars: readonly Scalar[];
  readonly parameters: readonly string[];
  readonly result: string;
}

export const parseOverloads = (row: string): Overload[] =>
  row.split('|').map((text) => {
    const [scalars, ...types] = text.split(' ');
    return { scalars: CLASSES[scalars], parameters: types.slice(0, -1), result: types[types.length - 1] };
  });

function fits(pattern: string, type: CheckedType, sizes: Record<string, number>): boolean {
  const bind = (letter: string, size: number): boolean => {
    sizes[letter] ??= Number(letter) || size;
    return sizes[letter] === size;
  };
  if (pattern === 't' || pattern === 's') return type.kind === (pattern === 't' ? 'texture' : 'sampler');
  if (type.kind === 'scalar') return pattern.length === 1 || (pattern[1] === '?' && bind('?', 1));
  if (type.kind === 'vector') return pattern.length === 2 && bind(pattern[1], type.size);
  return (
    type.kind === 'matrix' && pattern.length === 3 && bind(pattern[1], type.columns) && bind(pattern[2], type.rows)
  );
}

function attempt(overload: Overload, types: readonly CheckedType[], constant: boolean): Resolution | undefined {
  const { parameters, result } = overload;
  const sizes: Record<string, number> = {};
  if (parameters.length !== types.length || !parameters.every((each, i) => fits(each, types[i], sizes)))
    return undefined;
  const common = commonScalar(types.filter((_, i) => parameters[i][0] === 'S'));
  const chosen = overload.scalars.find((each) => scalarConverts(common, each) && (constant || !isAbstract(each)));
  if (!chosen) return undefined;
  const scalars = parameters.map(([letter], i): Scalar | undefined => {
    if (letter === 'x') return scalarOf(types[i]) === 'u32' ? 'u32' : 'i32';
    return letter === 'S' ? chosen : LETTERS[letter];
  });
  if (!scalars.every((each, i) => scalarConverts(scalarOf(types[i]), each))) return undefined;
  const size = sizes[result[1]] ?? Number(result[1] ?? 1);
  return { scalars, result: shaped(LETTERS[result[0]] ?? chosen, size, sizes[result[2]]) };
}

export function pickOverload(
  overloads: readonly Overload[],
  types: readonly CheckedType[],
  constant: boolean,
): Resolution | undefined {
  for (const overload of overloads) {
    const found = attempt(overload, types, constant);
    if (found) return found;
  }
  return undefined;
}

export function builtinsOf(signatures: Signatures, fold = foldCommon): Builtins {
  const overloads = new Map<string, Overload[]>();
  for (const [names, row] of signatures) {
    const parsed = parseOverloads(row);
    for (const name of names.split(' ')) overloads.set(name, (overloads.get(name) ?? []).concat(parsed));
  }
  return {
    has: (name) => overloads.has(name),
    resolve: (name, types, constant) => pickOverload(overloads.get(name) ?? [], types, constant),
    fold,
  };
}

export const COMMON_BUILTINS = /* @__PURE__ */ builtinsOf(COMMON_SIGNATURES);
