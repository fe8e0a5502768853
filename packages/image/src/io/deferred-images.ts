import { type ImageFile, spells } from '../header.ts';
import { type PendingRows, pendingImages } from '../pending.ts';
import type { Pixmap } from '../pixmap.ts';
import { forEachStrip, type RowProgram } from '../row-program.ts';

async function programOf(file: ImageFile): Promise<RowProgram | undefined> {
  if (spells(file.bytes, 'PNG', 1)) return (await import('../png/decode.ts')).programOfPng(file);
  if (spells(file.bytes, '\xff\xd8')) return (await import('../codecs/jpeg.ts')).programOfJpeg(file);
  return undefined;
}

function pendingImage(rows: PendingRows): Pixmap {
  const { width, height } = rows.program;
  let data: Uint8Array | undefined;
  const image = {
    width,
    height,
    get data() {
      if (data) return data;
      const decoded = new Uint8Array(4 * width * height);
      rows.isSound = forEachStrip(rows.program, (strip, offset) => decoded.set(strip, offset));
      pendingImages.delete(image);
      data = decoded;
      return data;
    },
  };
  pendingImages.set(image, rows);
  return image;
}

/**
 * Images that are not decoded when they are loaded, so that the CPU backend's threads can decode them straight into its
 * textures. That spares a copy of each, and lets the decoding overlap the compiling of pipelines. Anything else that
 * reads an image's `data` decodes it there and then.
 *
 * Damage thus shows late, as pixels that are missing. Whoever defers images must ask `areSound` before using a result,
 * and if they are not, start again without deferring.
 */
export class DeferredImages {
  readonly #all: PendingRows[] = [];

  /** Gives nothing for a file that should be decoded at once, which is one with no row program. */
  async defer(file: ImageFile): Promise<Pixmap | undefined> {
    const program = await programOf(file);
    if (!program) return undefined;
    const rows = { program };
    this.#all.push(rows);
    return pendingImage(rows);
  }

  /** Decodes those that nothing has needed, so that damage in any of them is found. */
  async areSound(signal: AbortSignal | undefined): Promise<boolean> {
    const check = async ({ program, isSound }: PendingRows) =>
      isSound ?? (await (await import('../rows/decode-rows.ts')).decodeRows(program, signal)) !== undefined;
    return (await Promise.all(this.#all.map(check))).every(Boolean);
  }
}
