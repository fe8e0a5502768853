/** Formats whose channels are bit fields of integers or of normalised numbers. This is the general way to read one. */
import { type Expr, f32x4, floats, i32x4, ints, loadLanes, NONE, roundToInt, times, v128 } from '@tercet/wasm/internal';
import { mixTexels, toRgba } from './narrow.ts';
import type { BilinearFilter, TexelFormat } from './texel-format.ts';

/** `widths` are the bits of each channel, from the lowest up. No channel lies in two words. */
export function fieldsFormat(
  name: string,
  kind: Exclude<TexelFormat['kind'], 'float'>,
  widths: readonly number[],
): TexelFormat {
  const signed = kind.startsWith('s');
  const normalized = kind.endsWith('norm');
  let bits = 0;
  const fields = widths.map((width) => {
    const field = { width, word: bits >> 5, shift: bits & 31, largest: 2 ** (signed ? width - 1 : width) - 1 };
    bits += width;
    return field;
  });
  const bytes = bits / 8;

  const channelsOf = (words: readonly Expr[]) =>
    fields.map(({ width, word, shift, largest }) => {
      const value = signed
        ? i32x4.shrS(i32x4.shl(words[word], 32 - width - shift), 32 - width)
        : v128.and(i32x4.shrU(words[word], shift), largest);
      if (!normalized) return value;
      const fraction = f32x4.div(f32x4.convertS(value), largest);
      return signed ? f32x4.max(fraction, -1) : fraction;
    });

  function fieldOf(channel: Expr, { width, largest }: (typeof fields)[number]): Expr {
    if (normalized) return roundToInt(f32x4.mul(channel, largest));
    if (width === 32) return channel;
    return signed ? i32x4.minS(i32x4.maxS(channel, -largest - 1), largest) : i32x4.minU(channel, largest);
  }

  const filter: BilinearFilter = {
    one: 1,
    mix: (rows, fractions) =>
      toRgba(
        mixTexels(rows, fractions, (row) => [0, bytes].map((offset) => channelsOf([loadLanes(row, offset)]))),
        floats(1),
      ),
  };
  return {
    name,
    kind,
    bytes,
    one: 1,
    unpack: (words) => toRgba(channelsOf(words), normalized ? floats(1) : ints(1)),
    pack(channels) {
      const words = times(Math.ceil(bytes / 4), () => NONE);
      for (const [i, field] of fields.entries()) {
        const value = v128.and(fieldOf(channels[i], field), signed ? 2 ** field.width - 1 : -1);
        words[field.word] = v128.or(words[field.word], i32x4.shl(value, field.shift));
      }
      return words;
    },
    filter: normalized ? filter : undefined,
  };
}
