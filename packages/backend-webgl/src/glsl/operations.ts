/** WGSL's operators and built-ins, other than those on textures, as GLSL ES 3.00. */
import type { BinaryOperator, BuiltinName, DataType, ScalarKind, Type } from '@tercet/shader/internal';
import { scalarCount } from '@tercet/shader/internal';
import { type GlslWriter, vectorName } from './glsl-writer.ts';

export type Operation = Exclude<BuiltinName, BuiltinName<'texture'>> | BinaryOperator | 'convert' | 'bitcast';

/** Text by operation, or by operation and the scalar kind of the first argument. */
type Table = Partial<Record<Operation | `${Operation} ${ScalarKind}`, string>>;

const RENAMED: Table = {
  atan2: 'atan',
  faceForward: 'faceforward',
  inverseSqrt: 'inversesqrt',
  round: 'roundEven',
  pack2x16float: 'packHalf2x16',
  pack2x16snorm: 'packSnorm2x16',
  pack2x16unorm: 'packUnorm2x16',
  unpack2x16float: 'unpackHalf2x16',
  unpack2x16snorm: 'unpackSnorm2x16',
  unpack2x16unorm: 'unpackUnorm2x16',
  dpdx: 'dFdx',
  dpdy: 'dFdy',
  '==': 'equal',
  '!=': 'notEqual',
  '<': 'lessThan',
  '<=': 'lessThanEqual',
  '>': 'greaterThan',
  '>=': 'greaterThanEqual',
};

const SAFE_DIVISOR = 'b = b == 0 || (a == (-2147483647 - 1) && b == -1) ? 1 : b;';
const SMEAR = 'x |= x >> 1; x |= x >> 2; x |= x >> 4; x |= x >> 8; x |= x >> 16;';
const COUNT =
  'x -= x >> 1 & 0x55555555u; x = (x & 0x33333333u) + (x >> 2 & 0x33333333u); x = ((x + (x >> 4)) & 0x0f0f0f0fu) * 0x01010101u >> 24;';
const BELOW_LOWEST = 'uint x = ~uint(a) & (uint(a) - 1u);';
const swap = (bits: number, mask: string): string => `x = (x >> ${bits} & ${mask}) | (x & ${mask}) << ${bits};`;

/** Bodies of functions of scalars, which are applied to each component of a vector. `T` is the result's type. */
const BY_COMPONENT: Table = {
  '/ i32': `${SAFE_DIVISOR} return a / b;`,
  '% i32': `${SAFE_DIVISOR} return a - a / b * b;`,
  '/ u32': 'a / max(b, 1u)',
  '% u32': 'a % max(b, 1u)',
  '& bool': 'a && b',
  '| bool': 'a || b',
  select: 'c ? b : a',
  quantizeToF16: 'unpackHalf2x16(packHalf2x16(vec2(a, 0.0))).x',
  ldexp:
    'b = clamp(b, -252, 254); return a * intBitsToFloat((b >> 1) + 127 << 23) * intBitsToFloat(b - (b >> 1) + 127 << 23);',
  countOneBits: `uint x = uint(a); ${COUNT} return T(x);`,
  countLeadingZeros: `uint x = uint(a); ${SMEAR} ${COUNT} return T(32u - x);`,
  countTrailingZeros: `${BELOW_LOWEST} ${COUNT} return T(x);`,
  firstLeadingBit: `uint x = uint(a < T(0) ? ~a : a); ${SMEAR} ${COUNT} return T(x - 1u);`,
  firstTrailingBit: `${BELOW_LOWEST} ${COUNT} return x == 32u ? ~T(0) : T(x);`,
  reverseBits: `uint x = uint(a); ${swap(1, '0x55555555u')} ${swap(2, '0x33333333u')} ${swap(4, '0x0f0f0f0fu')} ${swap(8, '0x00ff00ffu')} return T(x >> 16 | x << 16);`,
  extractBits: 'b = min(b, 32u); c = min(c, 32u - b); return c == 0u ? T(0) : a << 32u - b - c >> 32u - c;',
  insertBits:
    'c = min(c, 32u); d = min(d, 32u - c); if (d == 0u) return a; T mask = T(~0u >> 32u - d << c); return a & ~mask | b << c & mask;',
};

const signedBytes = (word: string): string => `(ivec4(uvec4(${word}) << uvec4(24, 16, 8, 0)) >> 24)`;
const bytes = (word: string): string => `(uvec4(${word}) >> uvec4(0, 8, 16, 24) & 255u)`;
const packed = (vector: string): string =>
  `uvec4 x = (uvec4(${vector}) & 255u) << uvec4(0, 8, 16, 24); return x.x | x.y | x.z | x.w;`;

const sum = (count: number): string => [...'xyzw'.slice(0, count)].map((each) => `x.${each}`).join(' + ');

/** Bodies of functions of whole values. `F`, `I` and `U` are float, int and uint types of the first argument's size. */
const WHOLE: Table = {
  '% f32': 'a - b * trunc(a / b)',
  '<<': 'a << (b & 31u)',
  '>>': 'a >> (b & 31u)',
  'abs u32': 'a',
  clamp: 'min(max(a, b), c)',
  saturate: 'clamp(a, 0.0, 1.0)',
  fma: 'a * b + c',
  smoothstep: 'T t = clamp((c - a) / (b - a), 0.0, 1.0); return t * t * (3.0 - 2.0 * t);',
  // Mesa's `asin` and `acos` are less accurate than WGSL demands.
  asin: 'atan(a, sqrt((1.0 - a) * (1.0 + a)))',
  acos: 'atan(sqrt((1.0 - a) * (1.0 + a)), a)',
  // For larger arguments, some drivers divide infinity by infinity.
  tanh: 'tanh(clamp(a, -10.0, 10.0))',
  modf: 'T(a - trunc(a), trunc(a))',
  frexp:
    'U x = floatBitsToUint(a); U e = x >> 23 & 255u; U normal = min(e, 1u); return T(uintBitsToFloat(x & 0x807fffffu | 0x3f000000u) * F(normal), I((e - 126u) * normal));',
  dot4I8Packed: `ivec4 x = ${signedBytes('a')} * ${signedBytes('b')}; return ${sum(4)};`,
  dot4U8Packed: `uvec4 x = ${bytes('a')} * ${bytes('b')}; return ${sum(4)};`,
  pack4x8snorm: packed('ivec4(floor(0.5 + 127.0 * clamp(a, -1.0, 1.0)))'),
  pack4x8unorm: packed('0.5 + 255.0 * clamp(a, 0.0, 1.0)'),
  pack4xI8: packed('a'),
  pack4xU8: packed('a'),
  pack4xI8Clamp: packed('clamp(a, -128, 127)'),
  pack4xU8Clamp: packed('min(a, 255u)'),
  unpack4x8snorm: `max(vec4${signedBytes('a')} / 127.0, -1.0)`,
  unpack4x8unorm: `vec4${bytes('a')} / 255.0`,
  unpack4xI8: signedBytes('a'),
  unpack4xU8: bytes('a'),
};

function wholeBody(name: Operation, scalar: ScalarKind, size: number): string | undefined {
  if (name === 'dot' && scalar !== 'f32') return `${vectorName(scalar, size)} x = a * b; return ${sum(size)};`;
  if ((name === 'all' || name === 'any') && size === 1) return 'a';
  const body = WHOLE[`${name} ${scalar}`] ?? WHOLE[name];
  return body?.replace(/\b[FIU]\b/g, (letter) => vectorName(`${letter.toLowerCase()}32` as ScalarKind, size));
}

/** The lowest and highest `f32` values that fit in each integer type. */
const FLOAT_RANGES: Partial<Record<ScalarKind, string>> = {
  i32: '-2147483648.0, 2147483520.0',
  u32: '0.0, 4294967040.0',
};

const scalarOf = (type: Type): ScalarKind => ('scalar' in type ? type.scalar : 'f32');

function convert(name: 'convert' | 'bitcast', from: ScalarKind, to: ScalarKind, result: string, value: string): string {
  if (name === 'convert') {
    return from === 'f32' && FLOAT_RANGES[to]
      ? `${result}(clamp(${value}, ${FLOAT_RANGES[to]}))`
      : `${result}(${value})`;
  }
  if (from === 'f32') return `floatBitsTo${to === 'i32' ? 'Int' : 'Uint'}(${value})`;
  return to === 'f32' ? `${vectorName(from, 1)}BitsToFloat(${value})` : `${result}(${value})`;
}

function byComponent(writer: GlslWriter, name: string, body: string, result: DataType, types: readonly Type[]): string {
  const scalarName = (type: Type): string => vectorName(scalarOf(type), 1);
  const single = writer.helper(
    name,
    scalarName(result),
    types.map(scalarName),
    body.replace(/\bT\b/g, scalarName(result)),
  );
  if (result.kind !== 'vector') return single;
  const calls = [...'xyzw'.slice(0, result.size)].map((component) => {
    const args = types.map((type, i) => (type.kind === 'vector' ? `${'abcd'[i]}.${component}` : 'abcd'[i]));
    return `${single}(${args.join(', ')})`;
  });
  const parameters = types.map((type) => writer.type(type));
  return writer.helper(name, writer.type(result), parameters, writer.construct(result, calls));
}

/** The text evaluates every argument exactly once, which derivatives need. Only `&&` and `||` may skip one. */
export function emitOperation(
  writer: GlslWriter,
  name: Operation,
  result: Type,
  types: readonly Type[],
  args: readonly string[],
): string {
  const scalar = scalarOf(types[0]);
  const resultName = writer.type(result);
  const list = `(${args.join(', ')})`;
  if (name === 'convert' || name === 'bitcast') return convert(name, scalar, scalarOf(result), resultName, args[0]);
  const perComponent = BY_COMPONENT[`${name} ${scalar}`] ?? BY_COMPONENT[name];
  if (perComponent) return byComponent(writer, name, perComponent, result as DataType, types) + list;
  const body = wholeBody(name, scalar, scalarCount(types[0] as DataType));
  if (body) {
    const parameters = types.map((type) => writer.type(type));
    return writer.helper(name, resultName, parameters, body.replace(/\bT\b/g, resultName)) + list;
  }
  const plain = name.replace(/Coarse|Fine/, '') as Operation;
  if (/^\w/.test(name) || (RENAMED[name] && result.kind === 'vector')) return (RENAMED[plain] ?? plain) + list;
  return `(${args[0]} ${name} ${args[1]})`;
}
