/** The references work on strings of binary digits, and so share no trick with any backend. */
import { type Case, type Domain, each, F32, floats, I32, integers, U32, vec, whole } from './case.ts';

const digits = (a: number, length = 32) =>
  (a >>> 0)
    .toString(2)
    .padStart(32, '0')
    .slice(32 - length);
/** The lowest bit first. */
const lowFirst = (a: number) => [...digits(a)].reverse();
const fromLowFirst = (bits: string[]) => Number.parseInt([...bits].reverse().join('') || '0', 2);
const POSITIONS = vec(1, integers('u32', 0, 34, 1, 31, 32, 2 ** 32 - 1));

function bitCases(domain: Domain): Case[] {
  const { scalar } = domain;
  const extract = (a: number, offset: number, count: number) => {
    const field = lowFirst(a).slice(offset, offset + count);
    return fromLowFirst(field) - (scalar === 'i32' && field.at(-1) === '1' ? 2 ** field.length : 0);
  };
  const insert = (a: number, b: number, offset: number, count: number) =>
    fromLowFirst(lowFirst(a).map((bit, i) => (i >= offset && i < offset + count ? lowFirst(b)[i - offset] : bit)));
  return [
    each('countOneBits(a)', [domain], scalar, (a) => digits(a).split('1').length - 1),
    each('countLeadingZeros(a)', [domain], scalar, (a) => `${digits(a)}1`.indexOf('1')),
    each('countTrailingZeros(a)', [domain], scalar, (a) => [...lowFirst(a), '1'].indexOf('1')),
    each('firstLeadingBit(a)', [domain], scalar, (a) => lowFirst(a).lastIndexOf(a < 0 ? '0' : '1')),
    each('firstTrailingBit(a)', [domain], scalar, (a) => lowFirst(a).indexOf('1')),
    each('reverseBits(a)', [domain], scalar, (a) => fromLowFirst([...digits(a)])),
    each('extractBits(a, b, c)', [domain, POSITIONS, POSITIONS], scalar, extract),
    each('insertBits(a, b, c, d)', [domain, domain, POSITIONS, POSITIONS], scalar, insert),
  ];
}

const pack = (fields: number[]) => [
  Number.parseInt(
    fields
      .map((field) => digits(field, 32 / fields.length))
      .reverse()
      .join(''),
    2,
  ),
];

function unpack(word: number, count: number, signed: boolean): number[] {
  const size = 32 / count;
  const fields = Array.from({ length: count }, (_, i) => fromLowFirst(lowFirst(word).slice(i * size, (i + 1) * size)));
  return fields.map((field) => (signed && field >= 2 ** (size - 1) ? field - 2 ** size : field));
}

const clamp = (a: number, low: number, high: number) => Math.min(Math.max(a, low), high);

function normalizedCases(count: number, signed: boolean): Case[] {
  const format = `${count}x${32 / count}${signed ? 's' : 'u'}norm`;
  const high = 2 ** (32 / count - Number(signed)) - 1;
  // Clear of ties, which drivers round either way.
  const any: Domain['any'] = (random) =>
    Math.fround((random.below(3 * high) - Math.floor(1.5 * high) + 0.8 * random.unit() - 0.4) / high);
  const domain = vec(count, { ...F32, edges: [0, 1, -1, 2, -1e10], any });
  return [
    whole(`pack${format}(a)`, [domain], U32, (a) =>
      pack(a.map((each) => Math.round(high * clamp(each, signed ? -1 : 0, 1)))),
    ),
    whole(
      `unpack${format}(a)`,
      [U32],
      domain,
      ([a]) => unpack(a, count, signed).map((field) => Math.max(field / high, -1)),
      () => Array(count).fill(3 * 2 ** -24),
    ),
  ];
}

const halfValue = (bits: number) =>
  (bits & 0x7fff ? (1 + (bits % 1024) / 1024) * 2 ** (((bits >> 10) % 32) - 15) : 0) * (bits >> 15 ? -1 : 1);
/** Zero and the normal half floats. Others may be flushed. */
const HALVES = Array.from({ length: 65536 }, (_, bits) => bits).filter(
  (bits) => bits === 0 || ((bits >> 10) % 32) % 31 > 0,
);
const HALF_BITS = new Map(HALVES.map((bits) => [halfValue(bits), bits]));
const HALF_VALUES: Domain = { ...floats(-65504, 65504, 2 ** -14), any: (random) => halfValue(random.pick(HALVES)) };
const HALF_PAIRS: Domain = {
  ...U32,
  edges: [0, 0x7bff0400],
  any: (random) => pack([random.pick(HALVES), random.pick(HALVES)])[0],
};

const BYTES = vec(4, integers('i32', -300, 300, -129, -128, 127, 128, -(2 ** 31)));
const UNSIGNED_BYTES = vec(4, integers('u32', 0, 400, 255, 256, 2 ** 31));
const packedDot =
  (signed: boolean) =>
  ([a]: number[], [b]: number[]) => [
    unpack(a, 4, signed).reduce((sum, each, i) => sum + each * unpack(b, 4, signed)[i], 0),
  ];

export const BITS: Case[] = [
  ...[I32, U32].flatMap(bitCases),
  ...[2, 4].flatMap((count) => [...normalizedCases(count, true), ...normalizedCases(count, false)]),
  whole('pack2x16float(a)', [vec(2, HALF_VALUES)], U32, (a) => pack(a.map((each) => HALF_BITS.get(each) as number))),
  whole('unpack2x16float(a)', [HALF_PAIRS], vec(2, F32), ([a]) => unpack(a, 2, false).map(halfValue)),
  whole('pack4xI8(a)', [BYTES], U32, pack),
  whole('pack4xU8(a)', [UNSIGNED_BYTES], U32, pack),
  whole('pack4xI8Clamp(a)', [BYTES], U32, (a) => pack(a.map((each) => clamp(each, -128, 127)))),
  whole('pack4xU8Clamp(a)', [UNSIGNED_BYTES], U32, (a) => pack(a.map((each) => clamp(each, 0, 255)))),
  whole('unpack4xI8(a)', [U32], BYTES, ([a]) => unpack(a, 4, true)),
  whole('unpack4xU8(a)', [U32], UNSIGNED_BYTES, ([a]) => unpack(a, 4, false)),
  whole('dot4I8Packed(a, b)', [U32, U32], I32, packedDot(true)),
  whole('dot4U8Packed(a, b)', [U32, U32], U32, packedDot(false)),
];
