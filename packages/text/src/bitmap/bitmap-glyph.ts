import { BLANK, type Glyph, type GlyphEncoding, type GlyphImage } from '../font/glyph.ts';
import { trace } from './trace.ts';

export interface TexelFormat {
  readonly encoding: GlyphEncoding;
  /** Texels to an em. */
  readonly size: number;
  /** For a distance field, the number of texels over which it rises from 0 to 255. */
  readonly range: number;
}

/** Lengths are in texels. */
export interface BitmapCharacter {
  readonly width: number;
  readonly height: number;
  /** The offset of its top left corner from the pen, which is on the baseline. Y is down. */
  readonly left: number;
  readonly top: number;
  readonly advance: number;
  /** Its RGBA, as `GlyphEncoding` describes it. */
  texels(): Uint8Array;
}

/** The character's image, reduced by a box filter of `step` texels on a side, with a blank border of one texel. */
function imageOf(character: BitmapCharacter, { size, range }: TexelFormat, step: number): GlyphImage {
  const texels = character.texels();
  const [width, height] = [character.width, character.height].map((side) => Math.ceil(side / step) + 2);
  const sums = new Float64Array(4 * width * height);
  for (let y = 0, from = 0; y < character.height; y++) {
    for (let x = 0; x < character.width; x++) {
      const to = 4 * ((1 + Math.floor(y / step)) * width + 1 + Math.floor(x / step));
      for (let channel = 0; channel < 4; channel++) sums[to + channel] += texels[from++];
    }
  }
  const data = Uint8Array.from(sums, (sum) => Math.round(sum / (step * step)));
  const [x, y] = [(character.left - step) / size, (character.top - step) / size];
  return { width, height, data, x, y, density: size / step, border: 1, range };
}

export function bitmapGlyph(character: BitmapCharacter, format: TexelFormat): Glyph {
  const { left, top, width, height } = character;
  const { encoding, size } = format;
  if (width === 0 || height === 0) return BLANK;
  return {
    left: left / size,
    top: top / size,
    right: (left + width) / size,
    bottom: (top + height) / size,
    outline: () => trace(imageOf(character, format, 1)),
    bitmap: { encoding, density: size, image: (density) => imageOf(character, format, Math.round(size / density)) },
  };
}
