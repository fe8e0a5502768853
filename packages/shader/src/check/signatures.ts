import { alignOf, roundUp, sizeOf } from '../ir/layout.ts';
import type { BinaryOperator, BuiltinName } from '../ir/nodes.ts';
import type { DataType } from '../ir/types.ts';
import {
  type CheckedType,
  commonScalar,
  isAbstract,
  type Scalar,
  scalarConverts,
  scalarOf,
  shaped,
} from './checked-type.ts';

/**
 * Every built-in function and operator. An overload is `class parameters… result`, and `|` parts overloads.
 *
 * A type is a letter and up to two dimensions (a vector's size, or a matrix's columns and rows).
 * - `S` is one scalar kind from the overload's class, the same throughout.
 * - `b`, `i`, `u` and `f` are bool, i32, u32 and f32; `x` is i32 or u32; `t` is a texture and `s` a sampler.
 * - A capital as a dimension is 2, 3 or 4, the same throughout; `?` may also be a scalar.
 */
const TABLE: readonly (readonly [names: string, overloads: string])[] = [
  [
    'acos acosh asin asinh atan atanh ceil cos cosh degrees exp exp2 floor fract inverseSqrt log log2 radians round saturate sin sinh sqrt tan tanh trunc',
    'float S? S?',
  ],
  ['abs', 'number S? S?'],
  ['sign unary-', 'signed S? S?'],
  ['atan2 pow step', 'float S? S? S?'],
  ['min max', 'number S? S? S?'],
  ['clamp', 'number S? S? S? S?'],
  ['fma smoothstep', 'float S? S? S? S?'],
  ['mix', 'float S? S? S? S?|float SN SN S SN'],
  ['ldexp', 'float S? i? S?'],
  ['frexp', 'f32 S? i?'],
  ['modf quantizeToF16 dpdx dpdxCoarse dpdxFine dpdy dpdyCoarse dpdyFine fwidth fwidthCoarse fwidthFine', 'f32 S? S?'],
  ['length', 'float S? S'],
  ['distance', 'float S? S? S'],
  ['dot', 'number SN SN S'],
  ['cross', 'float S3 S3 S3'],
  ['normalize', 'float SN SN'],
  ['reflect', 'float SN SN SN'],
  ['refract', 'float SN SN S SN'],
  ['faceForward', 'float SN SN SN SN'],
  ['determinant', 'float SNN S'],
  ['transpose', 'float SCR SRC'],
  ['all any', 'bool S? S'],
  ['select', 'any S? S? b S?|any SN SN bN SN'],
  ['countLeadingZeros countOneBits countTrailingZeros firstLeadingBit firstTrailingBit reverseBits', 'bits S? S?'],
  ['extractBits', 'bits S? u u S?'],
  ['insertBits', 'bits S? S? u u S?'],
  ['dot4I8Packed', 'any u u i'],
  ['dot4U8Packed', 'any u u u'],
  ['pack2x16float pack2x16snorm pack2x16unorm', 'any f2 u'],
  ['pack4x8snorm pack4x8unorm', 'any f4 u'],
  ['pack4xI8 pack4xI8Clamp', 'any i4 u'],
  ['pack4xU8 pack4xU8Clamp', 'any u4 u'],
  ['unpack2x16float unpack2x16snorm unpack2x16unorm', 'any u f2'],
  ['unpack4x8snorm unpack4x8unorm', 'any u f4'],
  ['unpack4xI8', 'any u i4'],
  ['unpack4xU8', 'any u u4'],
  ['textureDimensions', 'any t u2|any t x u2'],
  ['textureNumLevels', 'any t u'],
  ['textureLoad', 'any t x2 x f4'],
  ['textureSample', 'any t s f2 f4|any t s f2 i2 f4'],
  ['textureSampleBias textureSampleLevel', 'any t s f2 f f4|any t s f2 f i2 f4'],
  ['textureSampleGrad', 'any t s f2 f2 f2 f4|any t s f2 f2 f2 i2 f4'],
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

export type Operation = BuiltinName | BinaryOperator | 'unary-' | 'unary!' | 'unary~';

interface Overload {
  readonly scalars: readonly Scalar[];
  readonly parameters: readonly string[];
  readonly result: string;
}

export interface Resolution {
  /** The kind of scalar that each argument is converted to. */
  readonly scalars: readonly (Scalar | undefined)[];
  readonly result: CheckedType;
}

let overloads: Map<string, Overload[]> | undefined;

function overloadsOf(name: string): readonly Overload[] | undefined {
  if (!overloads) {
    overloads = new Map();
    for (const [names, row] of TABLE) {
      const parsed = row.split('|').map((text) => {
        const [scalars, ...types] = text.split(' ');
        return { scalars: CLASSES[scalars], parameters: types.slice(0, -1), result: types[types.length - 1] };
      });
      for (const each of names.split(' ')) overloads.set(each, (overloads.get(each) ?? []).concat(parsed));
    }
  }
  return overloads.get(name);
}

export const isBuiltin = (name: string): name is BuiltinName => overloadsOf(name) !== undefined;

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

/** What `frexp` and `modf` return. The table gives the type of the second member. */
function resultStruct(name: string, fract: DataType, second: DataType): CheckedType {
  const align = alignOf(fract);
  const offset = roundUp(align, sizeOf(fract));
  const members = [
    { name: 'fract', type: fract, offset: 0 },
    { name: name === 'frexp' ? 'exp' : 'whole', type: second, offset },
  ];
  const shape = fract.kind === 'vector' ? `vec${fract.size}_` : '';
  return { kind: 'struct', name: `__${name}_result_${shape}f32`, members, size: 2 * offset, align };
}

/** Picks the overload. Its result stays abstract only if the arguments are all constant expressions. */
export function resolveOverload(
  name: Operation,
  types: readonly CheckedType[],
  constant: boolean,
): Resolution | undefined {
  for (const overload of overloadsOf(name) ?? []) {
    const found = attempt(overload, types, constant);
    if (!found) continue;
    if (name !== 'frexp' && name !== 'modf') return found;
    const second = found.result as DataType;
    return { ...found, result: resultStruct(name, { ...second, scalar: 'f32' } as DataType, second) };
  }
  return undefined;
}
