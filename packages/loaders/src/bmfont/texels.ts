/** Works out how a font's pages store glyphs, which many files do not say, and converts them to glyph texels. */
import type { Pixmap } from '@tercet/image';
import { type GlyphEncoding, median } from '@tercet/text/internal';
import type { BmChar, Description } from './description.ts';

export interface Cutout extends BmChar {
  readonly image: Pixmap<Uint8Array>;
}

export interface PageFormat {
  readonly encoding: GlyphEncoding;
  /** Whether the shapes are in alpha. If not, they are in the colour, on an opaque ground. */
  readonly hasAlpha: boolean;
  /** Whether ink is dark on a light ground, as early MSDF tools made it. */
  readonly isInverted: boolean;
  readonly range: number;
}

/** How many characters are sampled. */
const SAMPLES = 64;
/** An antialiased edge rises within two texels, and a distance field takes more. */
const LEAST_RANGE = 2.8;
/** A texel whose channels differ by more than this, out of 255, is not grey. */
const GREY = 8;

function visitTexels({ image, x, y, width, height }: Cutout, visit: (at: number, x: number, y: number) => void): void {
  for (let row = 0; row < height; row++) {
    for (let column = 0; column < width; column++) visit(4 * ((y + row) * image.width + x + column), column, row);
  }
}

/** From 0 outside to 255 inside. */
function inkAt({ image: { data }, channel }: Cutout, at: number, format: Omit<PageFormat, 'range'>): number {
  if (channel !== undefined) return data[at + channel];
  if (format.hasAlpha) return data[at + 3];
  const value = median(data[at], data[at + 1], data[at + 2]);
  return format.isInverted ? 255 - value : value;
}

const middleOf = (values: number[]): number | undefined => values.sort((a, b) => a - b)[values.length >> 1];

/** Estimates the distance range from how steeply the coverage rises where it passes one half. */
function measureRange(cutouts: readonly Cutout[], format: Omit<PageFormat, 'range'>): number {
  const slopes: number[] = [];
  for (const cutout of cutouts) {
    visitTexels(cutout, (at, x, y) => {
      if (x === 0 || y === 0) return;
      const [here, left, above] = [0, 4, 4 * cutout.image.width].map((back) => inkAt(cutout, at - back, format));
      const isEdge = here > 127 !== left > 127 || here > 127 !== above > 127;
      if (isEdge) slopes.push(Math.sqrt((here - left) * (here - left) + (here - above) * (here - above)));
    });
  }
  return 255 / (middleOf(slopes) ?? 255);
}

export function findFormat(all: readonly Cutout[], said: Pick<Description, 'field' | 'distanceRange'>): PageFormat {
  const cutouts = all.filter((_, i) => i % Math.ceil(all.length / SAMPLES) === 0);
  let [isOpaque, isGrey, rim] = [true, true, 0];
  for (const cutout of cutouts) {
    const { data } = cutout.image;
    visitTexels(cutout, (at, x, y) => {
      isOpaque &&= data[at + 3] === 255;
      isGrey &&= data[at + 3] === 0 || Math.abs(data[at] - data[at + 1]) + Math.abs(data[at] - data[at + 2]) <= GREY;
      if (x === 0 && y === 0) rim += median(data[at], data[at + 1], data[at + 2]) > 127 ? 1 : -1;
    });
  }
  const isPacked = cutouts.some(({ channel }) => channel !== undefined);
  const hasAlpha = !isOpaque && said.field !== 'msdf';
  const asField = { encoding: hasAlpha || isGrey || isPacked ? 'sdf' : 'msdf', hasAlpha, isInverted: rim > 0 } as const;
  const range = said.distanceRange ?? measureRange(cutouts, asField);
  const looksLikeField = range >= LEAST_RANGE && (isGrey || isPacked || isOpaque);
  const field = said.field ?? (looksLikeField ? asField.encoding : 'none');
  if (field !== 'none') return { ...asField, encoding: field, range };
  // The letters of a pixel font reach their corners, so a light corner does not show that the ground is light.
  return { encoding: 'picture', hasAlpha: !isOpaque || !isGrey, isInverted: false, range };
}

/** The blank rows above most characters. */
export function measurePadding(cutouts: readonly Cutout[], format: PageFormat): number {
  const tops = cutouts.slice(0, SAMPLES).map((cutout) => {
    let top = cutout.height;
    visitTexels(cutout, (at, _, y) => {
      if (y < top && inkAt(cutout, at, format) > 127) top = y;
    });
    return top;
  });
  return middleOf(tops) ?? 0;
}

/** A glyph's texels, in the layout that `GlyphEncoding` describes. */
export function texelsOf(cutout: Cutout, format: PageFormat): Uint8Array {
  const { data } = cutout.image;
  const texels = new Uint8Array(4 * cutout.width * cutout.height);
  const isColored = format.encoding === 'picture' && format.hasAlpha && cutout.channel === undefined;
  visitTexels(cutout, (at, x, y) => {
    const to = 4 * (y * cutout.width + x);
    const ink = inkAt(cutout, at, format);
    texels.fill(ink, to, to + 4);
    for (let i = 0; i < 3; i++) {
      if (isColored) texels[to + i] = Math.round((data[at + i] * ink) / 255);
      else if (format.encoding === 'msdf') texels[to + i] = format.isInverted ? 255 - data[at + i] : data[at + i];
    }
  });
  return texels;
}
