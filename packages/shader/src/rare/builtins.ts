/** The signatures of the built-in functions that built-in shaders do without. */
import { type CheckedType, type ResultStruct, scalarOf, withScalar } from '../check/checked-type.ts';
import type { Builtins } from '../check/dialect.ts';
import { builtinsOf, COMMON_SIGNATURES, type Signatures } from '../check/signatures.ts';
import { alignOf, roundUp, sizeOf } from '../ir/layout.ts';
import type { DataType } from '../ir/types.ts';
import { fold } from './fold.ts';

const RARE_SIGNATURES: Signatures = [
  ['acosh asinh atanh cosh degrees frexp modf radians sinh tanh', 'float S? S?'],
  ['fma', 'float S? S? S? S?'],
  ['ldexp', 'float S? i? S?'],
  ['quantizeToF16 dpdxCoarse dpdxFine dpdyCoarse dpdyFine fwidthCoarse fwidthFine', 'f32 S? S?'],
  ['reflect', 'float SN SN SN'],
  ['faceForward', 'float SN SN SN SN'],
  ['determinant', 'float SNN S'],
  ['transpose', 'float SCR SRC'],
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
  ['textureNumLevels', 'any t u'],
  ['textureSampleGrad', 'any t s f2 f2 f2 f4|any t s f2 f2 f2 i2 f4'],
];

/** What `frexp` and `modf` return for an argument of the type `fract`. */
function resultStruct(name: 'frexp' | 'modf', fract: CheckedType): ResultStruct {
  const scalar = scalarOf(fract);
  const abstract = scalar !== 'f32';
  const align = alignOf(fract as DataType);
  const offset = roundUp(align, sizeOf(fract as DataType));
  const second = name === 'modf' ? fract : withScalar(fract, abstract ? 'abstract-int' : 'i32');
  const members = [
    { name: 'fract', type: fract as DataType, offset: 0 },
    { name: name === 'frexp' ? 'exp' : 'whole', type: second as DataType, offset },
  ];
  const suffix = `${fract.kind === 'vector' ? `vec${fract.size}_` : ''}${abstract ? 'abstract' : 'f32'}`;
  const concrete = abstract ? resultStruct(name, withScalar(fract, 'f32')) : undefined;
  return { kind: 'struct', name: `__${name}_result_${suffix}`, members, size: 2 * offset, align, scalar, concrete };
}

function portableBuiltins(): Builtins {
  const builtins = builtinsOf([...COMMON_SIGNATURES, ...RARE_SIGNATURES], fold);
  return {
    ...builtins,
    resolve(name, types, constant) {
      const found = builtins.resolve(name, types, constant);
      // The exponent of an abstract `ldexp` is left as it is, since an abstract one may be beyond an i32.
      if (name === 'ldexp' && found?.scalars[0] === 'abstract-float') return { ...found, scalars: ['abstract-float'] };
      return found && (name === 'frexp' || name === 'modf')
        ? { ...found, result: resultStruct(name, found.result) }
        : found;
    },
  };
}

/** Every built-in function that all backends run. */
export const PORTABLE_BUILTINS = /* @__PURE__ */ portableBuiltins();
