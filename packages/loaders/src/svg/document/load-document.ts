import { decodeText } from '@tercet/files/internal';
import { loadImage, type Pixmap } from '@tercet/image';
import { type Font, loadDefaultFont } from '@tercet/text';
import { gunzip } from '../../archive/gzip.ts';
import type { Reading } from '../../reading/reading.ts';
import { type Document, parseDocument } from './document.ts';

type Fonts = Readonly<Record<string, Font>>;

/** Levels of SVG files that are images in one another. */
const MAX_IMAGE_DEPTH = 4;
/** Bytes to look at for the start of markup. */
const SNIFF_BYTES = 256;

export const isGzip = (bytes: Uint8Array): boolean => bytes[0] === 0x1f && bytes[1] === 0x8b;

async function loadPicture(from: Reading, href: string, fonts: Fonts, depth: number): Promise<Pixmap | Document> {
  // As in a browser, an SVG file that is itself an image may use only what it embeds.
  if (depth > 0 && !/^data:/i.test(href))
    throw from.fault('forbidden', `is an image, so it may not refer to "${href}"`);
  const reading = await from.follow(href);
  const { bytes, name, limits } = reading.file;
  if (isGzip(bytes) || /^\s*</.test(decodeText(bytes.subarray(0, SNIFF_BYTES)))) {
    if (depth === MAX_IMAGE_DEPTH) throw reading.fault('unsupported', `its images nest more than ${depth} deep`);
    return loadDocument(reading, fonts, depth + 1);
  }
  const image = await loadImage(bytes, { name, limits, signal: reading.signal, exifOrientation: true });
  reading.spend('modelBytes', image.data.byteLength);
  return image;
}

/** Parses the file that is being read, and loads its images and fonts. */
export async function loadDocument(reading: Reading, fonts: Fonts, depth = 0): Promise<Document> {
  const { bytes } = reading.file;
  const document = parseDocument(decodeText(isGzip(bytes) ? await gunzip(reading) : bytes), reading);
  const images = document.elements.filter(({ name }) => name === 'image');
  for (const href of new Set(images.map(({ attributes }) => attributes.href))) {
    if (!href?.trim()) continue;
    try {
      document.images.set(href, await loadPicture(reading, href.trim(), fonts, depth));
    } catch (error) {
      reading.tolerate('missing-texture', error, 'the image is left out');
    }
  }
  if (document.elements.some(({ name }) => name === 'text')) {
    for (const [family, font] of Object.entries(fonts)) document.fonts.set(family.toLowerCase(), font);
    document.fonts.set('', await loadDefaultFont());
  }
  return document;
}
