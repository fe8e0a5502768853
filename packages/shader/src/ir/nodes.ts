/**
 * The typed IR that emitters read: a checked tree with WGSL's conveniences removed.
 *
 * - Constant and override expressions are folded into `constant` nodes.
 * - `for` and `while` are `loop`; `x++` is `x += 1`; `else if` nests.
 * - References are implicit. An expression rooted at a `var`, a buffer or a `deref` names memory: it is written
 *   as the target of `assign`, named by `addressOf`, and read anywhere else. `p.x` on a pointer has its `deref`.
 * - Operands are evaluated from left to right, and calls among them may write through pointers.
 */
import type { Access, DataType, Type } from './types.ts';

/** Compared by identity. Names may repeat, since WGSL allows shadowing. */
export interface Variable {
  readonly kind: 'let' | 'var' | 'parameter' | 'private' | 'uniform' | 'storage' | 'workgroup' | 'handle';
  readonly name: string;
  /** For a variable in an address space, the type stored. */
  readonly type: Type;
  /** Only for `storage`. */
  readonly access?: Access;
}

export type UnaryOperator = '-' | '!' | '~';
export type ArithmeticOperator = '+' | '-' | '*' | '/' | '%' | '&' | '|' | '^' | '<<' | '>>';
export type BinaryOperator = ArithmeticOperator | '==' | '!=' | '<' | '<=' | '>' | '>=' | '&&' | '||';

/** The built-in functions, by family. Every emitter implements all of them. */
export const BUILTIN_NAMES = {
  numeric:
    'abs acos acosh asin asinh atan atan2 atanh ceil clamp cos cosh cross degrees determinant distance dot exp exp2 faceForward floor fma fract frexp inverseSqrt ldexp length log log2 max min mix modf normalize pow quantizeToF16 radians reflect refract round saturate sign sin sinh smoothstep sqrt step tan tanh transpose trunc',
  logical: 'all any select',
  bits: 'countLeadingZeros countOneBits countTrailingZeros dot4I8Packed dot4U8Packed extractBits firstLeadingBit firstTrailingBit insertBits reverseBits',
  packing:
    'pack2x16float pack2x16snorm pack2x16unorm pack4x8snorm pack4x8unorm pack4xI8 pack4xI8Clamp pack4xU8 pack4xU8Clamp unpack2x16float unpack2x16snorm unpack2x16unorm unpack4x8snorm unpack4x8unorm unpack4xI8 unpack4xU8',
  derivative: 'dpdx dpdxCoarse dpdxFine dpdy dpdyCoarse dpdyFine fwidth fwidthCoarse fwidthFine',
  texture:
    'textureDimensions textureLoad textureNumLevels textureSample textureSampleBias textureSampleGrad textureSampleLevel',
} as const;

type Words<Text> = Text extends `${infer A} ${infer B} ${infer Rest}`
  ? A | B | Words<Rest>
  : Text extends `${infer A} ${infer B}`
    ? A | B
    : Text;
export type BuiltinFamily = keyof typeof BUILTIN_NAMES;
export type BuiltinName<Family extends BuiltinFamily = BuiltinFamily> = Words<(typeof BUILTIN_NAMES)[Family]>;

/** The further built-in functions of WGSL, which only `compileModule` accepts. */
export const WEBGPU_BUILTIN_NAMES = {
  array: 'arrayLength',
  atomic:
    'atomicAdd atomicAnd atomicCompareExchangeWeak atomicExchange atomicLoad atomicMax atomicMin atomicOr atomicStore atomicSub atomicXor',
  synchronization: 'storageBarrier textureBarrier workgroupBarrier workgroupUniformLoad',
  texture:
    'textureGather textureGatherCompare textureNumLayers textureNumSamples textureSampleBaseClampToEdge textureSampleCompare textureSampleCompareLevel textureStore',
} as const;

export type WebGpuBuiltinFamily = keyof typeof WEBGPU_BUILTIN_NAMES;
export type WebGpuBuiltinName<Family extends WebGpuBuiltinFamily = WebGpuBuiltinFamily> = Words<
  (typeof WEBGPU_BUILTIN_NAMES)[Family]
>;
export type AnyBuiltinName = BuiltinName | WebGpuBuiltinName;

export type Expression = { readonly type: Type } & (
  | /** Scalars in declaration order with no padding. Booleans are 0 or 1; an `f32` is already rounded. */
  { readonly kind: 'constant'; readonly values: readonly number[] }
  /** The zero of an array or a struct of more than 64 scalars. Only `specialize` gives these. */
  | { readonly kind: 'zero' }
  | { readonly kind: 'variable'; readonly variable: Variable }
  | { readonly kind: 'unary'; readonly operator: UnaryOperator; readonly operand: Expression }
  /** As in WGSL, arithmetic may mix a scalar with a vector or a matrix, and `&&` and `||` short-circuit. */
  | {
      readonly kind: 'binary';
      readonly operator: BinaryOperator;
      readonly left: Expression;
      readonly right: Expression;
    }
  /** A composite made of the scalars of `args` in order, or a vector filled with one scalar. Nothing is converted. */
  | { readonly kind: 'construct'; readonly args: readonly Expression[] }
  /** A scalar or a vector to another of the same size and a different scalar kind. */
  | { readonly kind: 'convert' | 'bitcast'; readonly operand: Expression }
  | { readonly kind: 'member'; readonly base: Expression; readonly member: number }
  /** Into a vector, matrix or array. Out of range, every backend clamps the index taken as unsigned. */
  | { readonly kind: 'index'; readonly base: Expression; readonly index: Expression }
  | { readonly kind: 'swizzle'; readonly base: Expression; readonly components: readonly number[] }
  | { readonly kind: 'addressOf' | 'deref'; readonly operand: Expression }
  | { readonly kind: 'call'; readonly callee: FunctionDefinition; readonly args: readonly Expression[] }
  /** Arguments as WGSL orders them. `frexp`, `modf` and `atomicCompareExchangeWeak` return a struct of two members. */
  | { readonly kind: 'builtin'; readonly name: AnyBuiltinName; readonly args: readonly Expression[] }
);

export type Block = readonly Statement[];

export interface SwitchClause {
  readonly values: readonly number[];
  /** True in exactly one clause of a switch. */
  readonly isDefault: boolean;
  readonly body: Block;
}

export type Statement =
  /** A `let` or a `var`. A `var` with no initialiser is given its zero. */
  | { readonly kind: 'declare'; readonly variable: Variable; readonly value: Expression }
  /** With an operator, a compound assignment. `target` is evaluated once, before `value`. */
  | {
      readonly kind: 'assign';
      readonly target: Expression;
      readonly operator?: ArithmeticOperator;
      readonly value: Expression;
    }
  /** A call whose result, if it has one, is not used. */
  | { readonly kind: 'call'; readonly callee: FunctionDefinition; readonly args: readonly Expression[] }
  /** A built-in function with no result: a barrier, `atomicStore` or `textureStore`. */
  | { readonly kind: 'effect'; readonly name: WebGpuBuiltinName; readonly args: readonly Expression[] }
  /** `_ = value`, or an atomic operation whose result is not used. */
  | { readonly kind: 'evaluate'; readonly value: Expression }
  | { readonly kind: 'block'; readonly body: Block }
  | { readonly kind: 'if'; readonly condition: Expression; readonly accept: Block; readonly reject: Block }
  | { readonly kind: 'switch'; readonly selector: Expression; readonly clauses: readonly SwitchClause[] }
  /** `continuing` and `breakIf` may use what `body` declares. A loop's condition is `if c {} else { break; }`. */
  | { readonly kind: 'loop'; readonly body: Block; readonly continuing: Block; readonly breakIf?: Expression }
  | { readonly kind: 'break' | 'continue' | 'discard' }
  | { readonly kind: 'return'; readonly value?: Expression };

export interface FunctionDefinition {
  readonly name: string;
  readonly parameters: readonly Variable[];
  readonly result?: DataType;
  readonly body: Block;
}

export interface PrivateVariable {
  readonly variable: Variable;
  /** Scalars, as in a `constant` expression. Empty where an expression would be a `zero`. */
  readonly initial: readonly number[];
}
