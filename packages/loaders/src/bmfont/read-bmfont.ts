import { FileError } from '@tercet/files';
import { checkLimit, type OpenFile } from '@tercet/files/internal';
import { convertDepth, type Pixmap } from '@tercet/image';
import { decodeImageFile } from '@tercet/image/internal';
import type { Font } from '@tercet/text';
import { createBitmapFont } from '@tercet/text/internal';
import { type Description, describe } from './description.ts';
import type { BitmapFontOptions } from './options.ts';
import { type Cutout, findFormat, measurePadding, texelsOf } from './texels.ts';

const NO_PAGE: Pixmap<Uint8Array> = { width: 0, height: 0, data: new Uint8Array(0) };

/** Each character with its page. Pages that no character is on are not read. */
async function cutOut(file: OpenFile, { chars, pages }: Description, signal: AbortSignal | undefined) {
  const { name, limits } = file;
  let bytes = 0;
  const onSize = (width: number, height: number) => {
    bytes += 4 * width * height;
    checkLimit(limits, 'fontBytes', bytes, name);
  };
  const images = new Map<number, Pixmap<Uint8Array>>();
  const cutouts = new Map<number, Cutout>();
  for (const [id, char] of chars) {
    const { page, line, x, y, width, height } = char;
    const isBlank = width === 0 || height === 0;
    const path = pages.get(page);
    let image = isBlank ? NO_PAGE : images.get(page);
    if (!image) {
      if (!path)
        throw new FileError('corrupt', name, `character ${id} is on page ${page}, which is not listed`, { line });
      image = convertDepth(await decodeImageFile({ ...(await file.open(path)), signal, onSize }), 8);
      images.set(page, image);
    }
    if (!isBlank && (x + width > image.width || y + height > image.height)) {
      const reason = `character ${id} lies outside "${path}", which is ${image.width}×${image.height}`;
      throw new FileError('corrupt', name, reason, { line });
    }
    cutouts.set(id, { ...char, image });
  }
  return cutouts;
}

export async function readBmfont(file: OpenFile, options: BitmapFontOptions): Promise<Font> {
  const description = describe(file);
  const { field = description.field, distanceRange = description.distanceRange } = options;
  const cutouts = await cutOut(file, description, options.signal);
  const inked = [...cutouts.values()].filter(({ image }) => image !== NO_PAGE);
  const format = findFormat(inked, { field, distanceRange });
  // Early versions of msdf-bmfont measure from the baseline, and to the ink instead of the padding around it.
  const fromBaseline = inked.filter(({ top, height }) => top < -height / 3).length > inked.length / 2;
  const padding = fromBaseline && format.encoding !== 'picture' ? measurePadding(inked, format) : 0;
  const characters = [...cutouts].map(([id, cutout]) => {
    const { width, height, advance } = cutout;
    const [left, top] = [cutout.left - padding, cutout.top - (fromBaseline ? padding : description.base)];
    return [id, { width, height, advance, left, top, texels: () => texelsOf(cutout, format) }] as const;
  });
  return createBitmapFont({ ...description, ...format, characters: new Map(characters) });
}
