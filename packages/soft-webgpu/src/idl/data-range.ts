import type { BufferSource } from './collections.ts';
import { uint64 } from './converters.ts';

/** The whole words of `data` that a call's last two arguments choose. Both count elements, and may be missing. */
export function selectBytes(call: string, data: BufferSource, dataOffset: unknown, size: unknown): Uint8Array {
  const { bytes, elementSize } = data;
  const start = dataOffset === undefined ? 0 : uint64(dataOffset, 'dataOffset') * elementSize;
  const end = size === undefined ? bytes.length : start + uint64(size, 'size') * elementSize;
  if (start > end || end > bytes.length) {
    const hint = elementSize > 1 ? ' In a typed array, the offset and the size count elements.' : '';
    const message = `${call}: bytes ${start} to ${end} are not inside the ${bytes.length} bytes of data.${hint}`;
    throw new DOMException(message, 'OperationError');
  }
  if ((end - start) % 4 !== 0) {
    throw new DOMException(
      `${call}: the data must be a multiple of 4 bytes, but has ${end - start}.`,
      'OperationError',
    );
  }
  return end - start === bytes.length ? bytes : bytes.subarray(start, end);
}
