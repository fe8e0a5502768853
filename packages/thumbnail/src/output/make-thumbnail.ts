import type { Warning } from '@tercet/files';
import { Frames, type FramesOptions } from '../drawing/frames.ts';
import type { Subject } from '../drawing/subject.ts';
import { encodeFrames, mediaTypeOf } from './encode.ts';

export interface Thumbnail {
  /** The file's content. */
  readonly bytes: Uint8Array<ArrayBuffer>;
  /** For a `Content-Type` header or a `Blob`, such as `image/webp`. */
  readonly mediaType: string;
  /** What was missing, left out or guessed at, one line each, safe to print. */
  readonly warnings: readonly string[];
  /** The same warnings in the same order, each with a stable code. */
  readonly warningDetails: readonly Warning[];
}

/** Draws a subject and encodes it as one file. `thumbnail`, the pool's workers and the command all come here. */
export async function makeThumbnail(subject: Subject, options: FramesOptions): Promise<Thumbnail> {
  const frames = new Frames(subject, options);
  const bytes = await encodeFrames(frames, options);
  const warningDetails = frames.warnings;
  const warnings = warningDetails.map(({ message }) => message);
  return { bytes, mediaType: mediaTypeOf(options.format), warnings, warningDetails };
}
