import { FileError } from '@tercet/files';
import type { ShapedGlyph, ShapeOptions, Shaper } from '../font/font.ts';
import { BLANK, BOX, BOX_ADVANCE, type Curve, type Glyph, isReasonable, type Outline } from '../font/glyph.ts';
import type { HarfBuzz } from './harfbuzz.ts';
import { packTag } from './sfnt.ts';

const [LEFT_TO_RIGHT, RIGHT_TO_LEFT] = [4, 5];
const REMOVE_IGNORABLES = 8;
/** The size of `hb_glyph_info_t`, and of `hb_glyph_position_t`. */
const RECORD_BYTES = 20;
const EXTENTS_BYTES = 48;
/** HarfBuzz looks at five characters on either side. */
const CONTEXT_UNITS = 10;
/** Positions are whole numbers, and this many make a unit of the font. */
const PRECISION = 64;
/** No real glyph comes near this, and a field of one that passes it could take minutes. It is drawn as a box. */
const MAX_CURVES = 8192;
const MAX_RECENT = 256;

/** A font of HarfBuzz's, at one setting of its axes. */
export interface ScaledFont {
  /** The `hb_font_t`. It is valid for as long as this object is held. */
  readonly pointer: number;
  /** HarfBuzz's units to an em. */
  readonly scale: number;
  outlineOf(id: number): Outline;
}

/** Gives the colour glyph with an ID, if the font has one. `plain` is the outline glyph with that ID. */
export type ColorGlyphs = (font: ScaledFont, id: number, plain: Glyph) => Glyph | undefined;

interface Face {
  readonly colorGlyphs: readonly ColorGlyphs[];
  readonly harfBuzz: HarfBuzz;
  readonly face: number;
}

export class OpenTypeShaper implements Shaper, ScaledFont {
  readonly pointer: number;
  readonly scale: number;
  /** Why the last colour glyph that became a box could not be read. */
  failure: unknown;
  /** Texture so that the face outlives this. */
  readonly #owner: Face;
  readonly #glyphs = new Map<number, Glyph>([[0, BOX]]);
  /** A new glyph is drawn to find its bounds, and its outline is soon wanted. Other outlines are not kept. */
  readonly #recent = new Map<number, Outline>();

  constructor(owner: Face, variations: readonly (readonly [tag: string, value: number])[]) {
    const { harfBuzz, face } = owner;
    const { c } = harfBuzz;
    this.#owner = owner;
    this.pointer = c.hb_font_create(face);
    harfBuzz.releaseWith(this, [c.hb_font_destroy, this.pointer]);
    this.scale = PRECISION * c.hb_face_get_upem(face);
    c.hb_font_set_scale(this.pointer, this.scale, this.scale);
    const records = new DataView(new ArrayBuffer(8 * variations.length));
    for (const [i, [tag, value]] of variations.entries()) {
      records.setInt32(8 * i, packTag(tag), true);
      records.setFloat32(8 * i + 4, value, true);
    }
    if (variations.length)
      harfBuzz.pass(records, (at) => c.hb_font_set_variations(this.pointer, at, variations.length));
  }

  extents(): [ascent: number, descent: number, lineGap: number] {
    const { harfBuzz } = this.#owner;
    return harfBuzz.borrow(EXTENTS_BYTES, (at) => {
      harfBuzz.c.hb_font_get_h_extents(this.pointer, at);
      const [ascent, descent, gap] = [0, 4, 8].map((byte) => harfBuzz.int(at + byte) / this.scale);
      return ascent > descent ? [ascent, -descent, Math.max(0, gap)] : [0.8, 0.2, 0];
    });
  }

  /** The ID of a character's glyph, or 0 if the font has none. */
  idOf(codePoint: number): number {
    const { harfBuzz } = this.#owner;
    return harfBuzz.borrow(
      4,
      (at) => harfBuzz.c.hb_font_get_nominal_glyph(this.pointer, codePoint, at) && harfBuzz.int(at),
    );
  }

  outlineOf(id: number): Outline {
    const contours: Curve[][] = [];
    const scale = this.scale;
    let x = 0;
    let y = 0;
    this.#owner.harfBuzz.draw(this.pointer, id, (points, isMove) => {
      const curve = [x, y];
      for (let i = 0; i < points.length; i += 2) {
        x = points[i] / scale;
        y = -points[i + 1] / scale;
        curve.push(x, y);
      }
      if (isMove) contours.push([]);
      else contours[contours.length - 1].push(curve);
    });
    return contours;
  }

  shape(text: string, start: number, end: number, { rightToLeft, language, features }: ShapeOptions): ShapedGlyph[] {
    const { harfBuzz } = this.#owner;
    const { c, buffer } = harfBuzz;
    const first = Math.max(0, start - CONTEXT_UNITS);
    const units = new Uint16Array(Math.min(text.length, end + CONTEXT_UNITS) - first);
    for (let i = 0; i < units.length; i++) units[i] = text.charCodeAt(first + i);
    c.hb_buffer_reset(buffer);
    c.hb_buffer_set_flags(buffer, REMOVE_IGNORABLES);
    harfBuzz.pass(units, (at) => c.hb_buffer_add_utf16(buffer, at, units.length, start - first, end - start));
    c.hb_buffer_set_direction(buffer, rightToLeft ? RIGHT_TO_LEFT : LEFT_TO_RIGHT);
    if (language) {
      const name = new TextEncoder().encode(language);
      harfBuzz.pass(name, (at) => c.hb_buffer_set_language(buffer, c.hb_language_from_string(at, name.length)));
    }
    c.hb_buffer_guess_segment_properties(buffer);
    const records = Int32Array.from(Object.entries(features).flatMap(([tag, value]) => [packTag(tag), +value, 0, -1]));
    harfBuzz.pass(records, (at) => c.hb_shape(this.pointer, buffer, at, records.length / 4));
    return this.#readBuffer(first);
  }

  #readBuffer(first: number): ShapedGlyph[] {
    const { c, buffer } = this.#owner.harfBuzz;
    const bytes = RECORD_BYTES * c.hb_buffer_get_length(buffer);
    // Copies, since meeting a new glyph may grow the memory.
    const copy = (at: number) => new Int32Array(c.memory.buffer.slice(at, at + bytes));
    const infos = copy(c.hb_buffer_get_glyph_infos(buffer, 0));
    const positions = copy(c.hb_buffer_get_glyph_positions(buffer, 0));
    const shaped: ShapedGlyph[] = [];
    const scale = this.scale;
    for (let at = 0; at < infos.length; at += RECORD_BYTES / 4) {
      const glyph = this.glyphOf(infos[at]);
      const cluster = first + infos[at + 2];
      const [advance, x, y] = [positions[at] / scale, positions[at + 2] / scale, -positions[at + 3] / scale];
      shaped.push(
        glyph === BOX ? { glyph, cluster, advance: BOX_ADVANCE, x: 0, y: 0 } : { glyph, cluster, advance, x, y },
      );
    }
    return shaped;
  }

  glyphOf(id: number): Glyph {
    let glyph = this.#glyphs.get(id);
    if (!glyph) {
      glyph = this.#inColor(id, this.#plainGlyphOf(id));
      this.#glyphs.set(id, glyph);
    }
    return glyph;
  }

  /**
   * The colour glyph from the first table that has one. For one that is not supported, the plain glyph stands in. If
   * there is none, or the glyph is damaged, it becomes a box and is reported as missing.
   */
  #inColor(id: number, plain: Glyph): Glyph {
    try {
      for (const source of this.#owner.colorGlyphs) {
        const glyph = source(this, id, plain);
        if (glyph) return glyph;
      }
      return plain;
    } catch (error) {
      this.failure = error;
      const isUnsupported = error instanceof FileError && error.code === 'unsupported';
      return isUnsupported && plain !== BLANK ? plain : BOX;
    }
  }

  #plainGlyphOf(id: number): Glyph {
    const drawn = this.outlineOf(id);
    if (this.#recent.size === MAX_RECENT) this.#recent.clear();
    this.#recent.set(id, drawn);
    const curves = drawn.flat();
    let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
    for (const curve of curves) {
      for (let i = 0; i < curve.length; i += 2) {
        left = Math.min(left, curve[i]);
        right = Math.max(right, curve[i]);
        top = Math.min(top, curve[i + 1]);
        bottom = Math.max(bottom, curve[i + 1]);
      }
    }
    const isSane = curves.length <= MAX_CURVES && isReasonable({ left, top, right, bottom });
    if (!isSane) return BOX;
    return left < right
      ? { left, top, right, bottom, outline: () => this.#recent.get(id) ?? this.outlineOf(id) }
      : BLANK;
  }
}
