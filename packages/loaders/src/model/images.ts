import type { OpenFile } from '@tercet/files/internal';
import { createImage, type Pixmap } from '@tercet/image';
import {
  decodeImageFile,
  decodeReducedImageFile,
  type ImageFile,
  measureImageFile,
  suitsMipKernel,
} from '@tercet/image/internal';
import type { Reading } from '../reading/reading.ts';
import type { Assembly } from './assembly.ts';
import { inParallel } from './in-parallel.ts';
import { once } from './once.ts';
import { type MeasuredImage, planReductions } from './texture-sizes.ts';

/** The path or URI of an image, or one that is inside the model's file. */
export type ImageSource = string | { readonly name: string; readonly bytes: Uint8Array };

export interface ImageRequest {
  readonly source: ImageSource;
  /** Whether it holds sRGB colour, and not other data such as normals. */
  readonly isColor: boolean;
  /** The file that names it, if that is not the model's own. */
  readonly from?: OpenFile;
}

interface MeasuredFile extends MeasuredImage {
  readonly file: ImageFile;
}

/** One image to read, however many requests name it. */
interface Job {
  readonly source: ImageSource;
  readonly from: OpenFile;
  isColor: boolean;
  measured?: MeasuredFile | undefined;
  pixmap?: Pixmap | undefined;
}

/** An MTL file in a folder of its own may give paths from there or from the model. */
function openNear(path: string, from: OpenFile, { file }: Reading): Promise<OpenFile> {
  return from.open(path).catch((error) => (from === file ? Promise.reject(error) : file.open(path)));
}

/** Reads an image's file and its header, and counts what it will decode to. */
async function measure(source: ImageSource, from: OpenFile, reading: Reading): Promise<MeasuredFile> {
  reading.signal?.throwIfAborted();
  const { name, bytes } = typeof source === 'string' ? await openNear(source, from, reading) : source;
  reading.spend('modelBytes', bytes.length);
  const file = { name, bytes, limits: reading.file.limits, signal: reading.signal };
  const { width, height } = await measureImageFile(file);
  reading.spend('modelBytes', 4 * width * height);
  return { file, width, height, fileBytes: bytes.length };
}

/** Mip levels are made on the drawing threads only if the sides are powers of two. */
async function decode({ file, width, height }: MeasuredFile, { deferred }: Assembly): Promise<Pixmap> {
  const pending = suitsMipKernel(width, height) && (await deferred?.defer(file));
  return pending || decodeImageFile(file);
}

/**
 * Reads a model's textures, and gives an image for each request. Every header is read before any image is decoded, so
 * that a model over its limits costs little. An image that is missing, out of bounds or damaged gives a warning and
 * `undefined`. Requests for one source share their image.
 */
export async function readImages(
  requests: readonly ImageRequest[],
  assembly: Assembly,
): Promise<(Pixmap | undefined)[]> {
  const { reading } = assembly;
  const tolerate = (error: unknown) => reading.tolerate('missing-texture', error, 'a placeholder is used');
  const jobFor = once((from: OpenFile) => once((source: ImageSource): Job => ({ source, from, isColor: false })));
  const jobs = requests.map(({ source, from = reading.file, isColor }) => {
    const job = jobFor(from)(source);
    job.isColor ||= isColor;
    return job;
  });

  await inParallel(new Set(jobs), async (job) => {
    job.measured = await measure(job.source, job.from, reading).catch(tolerate);
  });
  const found = [...new Set(jobs)].flatMap((job) => (job.measured ? { ...job.measured, job } : []));
  const reductions = planReductions(assembly.fullSizeTextures ? [] : found);
  await inParallel(found, async (image) => {
    if (!reductions.has(image)) image.job.pixmap = await decode(image, assembly).catch(tolerate);
  });
  // One at a time, because each may take much memory for a moment.
  for (const [{ file, job, width, height }, size] of reductions) {
    job.pixmap = await decodeReducedImageFile(file, { ...size, isColor: job.isColor }).catch(tolerate);
    if (!job.pixmap || job.pixmap.width * job.pixmap.height === width * height) continue;
    const change = `is read at ${size.width}×${size.height}, not ${width}×${height}`;
    reading.warn('reduced-texture', `${file.name} has little detail and ${change}`);
  }
  return jobs.map(({ pixmap }) => pixmap);
}

const PLACEHOLDER_PIXELS = 64;
const SQUARE_PIXELS = 8;

/** A grey chequerboard that stands in for a colour map. Other maps are left out, which is their neutral value. */
export function placeholderImage(): Pixmap {
  const image = createImage(PLACEHOLDER_PIXELS, PLACEHOLDER_PIXELS, { fill: [0.9, 0.9, 0.9] });
  for (let pixel = 0; pixel < PLACEHOLDER_PIXELS ** 2; pixel++) {
    const isDark = (pixel ^ (pixel / PLACEHOLDER_PIXELS)) & SQUARE_PIXELS;
    if (isDark) image.data.fill(160, 4 * pixel, 4 * pixel + 3);
  }
  return image;
}
