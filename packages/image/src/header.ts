import { FileError, type Limits } from '@tercet/files';
import { checkLimit } from '@tercet/files/internal';

/** What a decoder is given. */
export interface ImageFile {
  readonly name: string;
  readonly bytes: Uint8Array;
  readonly limits: Limits;
  readonly signal?: AbortSignal | undefined;
  /** Is told the size before the memory is taken, and may throw to refuse it. */
  readonly onSize?: (width: number, height: number) => void;
}

/** Refuses the size that a header claims, if it is empty or over the limits. Call it before taking any memory. */
export function checkClaimedSize({ name, limits, onSize }: ImageFile, width: number, height: number): void {
  if (!(width > 0 && height > 0)) throw new FileError('corrupt', name, `the image is ${width}×${height} pixels`);
  checkLimit(limits, 'imageSide', Math.max(width, height), name);
  checkLimit(limits, 'imagePixels', width * height, name);
  onSize?.(width, height);
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** Whether the bytes from `at` on spell `text` in Latin-1. */
export function spells(bytes: Uint8Array, text: string, at = 0): boolean {
  for (let i = 0; i < text.length; i++) if (bytes[at + i] !== text.charCodeAt(i)) return false;
  return true;
}
