import { FileError } from '@tercet/files';
import type { Font, FontAxis, Shaper } from '../font/font.ts';
import type { Unicode } from '../unicode/unicode.ts';
import type { HarfBuzz } from './harfbuzz.ts';
import { type ColorGlyphs, OpenTypeShaper } from './opentype-shaper.ts';

const WRITABLE = 2;
const FULL_NAME = 4;
const MAX_NAME_UNITS = 128;
const AXIS_BYTES = 32;
const MAX_AXES = 64;
/** The cache of shapers is bounded, since an animated weight asks for a new one in every frame. */
const MAX_SETTINGS = 64;
/** How many characters, spread over the font, are tried in looking for one that is not blank. */
const SAMPLES = 256;

/** A font with outlines or colour glyphs, which HarfBuzz holds until this object is garbage-collected. */
export class OpenTypeFont implements Font {
  readonly name: string;
  readonly ascent: number;
  readonly descent: number;
  readonly lineGap: number;
  readonly defaultSize = 16;
  readonly axes: Readonly<Record<string, FontAxis>>;
  readonly unicode: Unicode;
  readonly reportedMissing = new Set<string>();
  readonly harfBuzz: HarfBuzz;
  readonly face: number;
  readonly colorGlyphs: readonly ColorGlyphs[];
  readonly hasColor: boolean;
  readonly #plain: OpenTypeShaper;
  /** The shapers by the values of their axes, from the least recently used to the most. */
  readonly #shapers = new Map<string, OpenTypeShaper>();

  constructor(
    harfBuzz: HarfBuzz,
    unicode: Unicode,
    sfnt: Uint8Array,
    file: string,
    colorGlyphs: readonly ColorGlyphs[],
  ) {
    const { c } = harfBuzz;
    const data = harfBuzz.allocate(sfnt.length);
    harfBuzz.write(data, sfnt);
    const blob = c.hb_blob_create(data, sfnt.length, WRITABLE, 0, 0);
    this.face = c.hb_face_create(blob, 0);
    c.hb_blob_destroy(blob);
    harfBuzz.releaseWith(this, [c.hb_face_destroy, this.face], [c.free, data]);
    this.harfBuzz = harfBuzz;
    this.unicode = unicode;
    this.colorGlyphs = colorGlyphs;
    this.hasColor = colorGlyphs.length > 0;
    this.name = this.#readName() || file;
    this.axes = this.#readAxes();
    this.#plain = new OpenTypeShaper(this, []);
    [this.ascent, this.descent, this.lineGap] = this.#plain.extents();
  }

  has(codePoint: number): boolean {
    return this.#plain.idOf(codePoint) !== 0;
  }

  shaper(variations: Readonly<Record<string, number>>): Shaper {
    const values = Object.entries(this.axes).map(
      ([tag, axis]) => [tag, Math.min(axis.max, Math.max(axis.min, variations[tag] ?? axis.default))] as const,
    );
    if (values.length === 0) return this.#plain;
    const key = values.join();
    const shapers = this.#shapers;
    const shaper = shapers.get(key) ?? new OpenTypeShaper(this, values);
    shapers.delete(key);
    if (shapers.size === MAX_SETTINGS) shapers.delete(shapers.keys().next().value as string);
    shapers.set(key, shaper);
    return shaper;
  }

  /** Why nothing could ever be drawn with it, if that is so. A colour glyph's own error is thrown instead. */
  findFault(): string | undefined {
    const { harfBuzz } = this;
    const { c } = harfBuzz;
    const set = c.hb_set_create();
    c.hb_face_collect_unicodes(this.face, set);
    const count = c.hb_set_get_population(set);
    const samples = harfBuzz.borrow(4 * count, (at) => {
      c.hb_set_next_many(set, -1, at, count);
      const length = Math.min(count, SAMPLES);
      return Array.from({ length }, (_, i) => harfBuzz.int(at + 4 * Math.floor((i * count) / length)));
    });
    c.hb_set_destroy(set);
    if (count === 0) return 'the table "cmap" is damaged, or maps no Unicode characters';
    const shaper = this.#plain;
    const draws = (id: number) => shaper.outlineOf(id).length > 0 || (this.hasColor && shaper.glyphOf(id).bitmap);
    if (samples.some((codePoint) => draws(shaper.idOf(codePoint)))) return undefined;
    if (shaper.failure instanceof FileError) throw shaper.failure;
    return `its ${this.hasColor ? 'colour glyphs' : 'outlines'} are damaged, or all of them are empty`;
  }

  #readName(): string {
    const { harfBuzz } = this;
    return harfBuzz.pass(Uint32Array.of(MAX_NAME_UNITS), (count) =>
      harfBuzz.borrow(2 * MAX_NAME_UNITS, (at) => {
        harfBuzz.c.hb_ot_name_get_utf16(this.face, FULL_NAME, 0, count, at);
        return String.fromCharCode(...new Uint16Array(harfBuzz.view.buffer, at, harfBuzz.int(count)));
      }),
    );
  }

  #readAxes(): Record<string, FontAxis> {
    const { harfBuzz } = this;
    const axisAt = (at: number) => {
      const tag = String.fromCharCode(...[7, 6, 5, 4].map((byte) => harfBuzz.view.getUint8(at + byte)));
      const [min, usual, max] = [16, 20, 24].map((byte) => harfBuzz.view.getFloat32(at + byte, true));
      return [tag, { min, default: usual, max }];
    };
    return harfBuzz.pass(Uint32Array.of(MAX_AXES), (count) =>
      harfBuzz.borrow(AXIS_BYTES * MAX_AXES, (at) => {
        harfBuzz.c.hb_ot_var_get_axis_infos(this.face, 0, count, at);
        return Object.fromEntries(Array.from({ length: harfBuzz.int(count) }, (_, i) => axisAt(at + AXIS_BYTES * i)));
      }),
    );
  }
}
