/** Glyphs that are PNG files, in the tables CBDT and sbix. */
import type { OpenFile } from '@tercet/files/internal';
import { atDepth, decodePngSync } from '@tercet/image/internal';
import { unzlibSync } from 'fflate';
import { pictureGlyph } from '../color/color-glyph.ts';
import type { ColorGlyphs } from './opentype-shaper.ts';
import type { Tables } from './sfnt.ts';
import { readCbdt, readSbix } from './strikes.ts';

/** A glyph is decoded during layout, so one of more pixels than this is refused. */
const MAX_PIXELS = 2 ** 22;

const inflate = (compressed: Uint8Array, size: number) => unzlibSync(compressed, { out: new Uint8Array(size) });

export function readPngGlyphs(tables: Tables, file: OpenFile): ColorGlyphs {
  const { name } = file;
  const limits = { ...file.limits, imagePixels: Math.min(file.limits.imagePixels, MAX_PIXELS) };
  const find = tables.has('CBDT') ? readCbdt(tables, name) : readSbix(tables, name);
  return (_, id, plain) => {
    const picture = find(id, plain);
    if (!picture) return undefined;
    const { png, density, left, bottom } = picture;
    const decode = () => atDepth(decodePngSync({ name, bytes: png, limits }, inflate), 8);
    const { width, height } = decode();
    const [x, y] = [left / density, -bottom / density];
    return pictureGlyph(
      decode,
      { left: x, top: y - height / density, right: x + width / density, bottom: y },
      density,
      plain,
    );
  };
}
