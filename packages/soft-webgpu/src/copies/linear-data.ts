// The side of a copy that is a buffer, or a program's bytes.
import type { BufferPlace, ImageLayout } from '@tercet/cpu-engine/internal';
import { gpuBuffer } from '../buffers/gpu-buffer.ts';
import type { Device } from '../device/device.ts';
import { refuse, requireMultiple } from '../errors/fault.ts';
import { type Format, has } from '../formats/texture-formats.ts';
import { dictionary, required } from '../idl/collections.ts';
import { type Converted, optional, uint32, uint64 } from '../idl/converters.ts';
import type { Extent } from '../idl/geometry.ts';

const layoutMembers = { offset: optional(uint64, 0), bytesPerRow: optional(uint32), rowsPerImage: optional(uint32) };

export const bufferLayout = required(dictionary('GPUTexelCopyBufferLayout', layoutMembers));
export const bufferInfo = required(dictionary('GPUTexelCopyBufferInfo', { ...layoutMembers, buffer: gpuBuffer }));

export type BufferLayout = Converted<typeof bufferLayout>;
export type BufferInfo = Converted<typeof bufferInfo>;

const ROW_ALIGNMENT = 256;

/** `available` is the length of the data. `bytes` is how many of them the copy spans, from `offset`. */
export function resolveLinearData(
  layout: BufferLayout,
  available: number,
  format: Format,
  size: Extent,
): ImageLayout & { readonly bytes: number } {
  const rowBytes = (size.width / format.blockSize) * format.blockBytes;
  const [rows, images] = [size.height / format.blockSize, size.depthOrArrayLayers];
  if (layout.bytesPerRow === undefined && (rows > 1 || images > 1)) refuse('a copy of several rows needs bytesPerRow.');
  if (layout.rowsPerImage === undefined && images > 1) refuse('a copy of several images needs rowsPerImage.');
  const { offset, bytesPerRow = rowBytes, rowsPerImage = rows } = layout;
  if (bytesPerRow < rowBytes) refuse(`bytesPerRow is ${bytesPerRow}, but a row has ${rowBytes} bytes.`);
  if (rowsPerImage < rows) refuse(`rowsPerImage is ${rowsPerImage}, but an image has ${rows} rows.`);
  const lastImage = rows > 0 ? bytesPerRow * (rows - 1) + rowBytes : 0;
  const bytes = images > 0 ? bytesPerRow * rowsPerImage * (images - 1) + lastImage : 0;
  if (offset + bytes > available) refuse(`the copy needs ${bytes} bytes from offset ${offset}, of only ${available}.`);
  return { bytesPerRow, rowsPerImage, bytes };
}

/** `usage` is COPY_SRC or COPY_DST. */
export function resolveBufferInfo(
  device: Device,
  info: BufferInfo,
  usage: number,
  format: Format,
  size: Extent,
): BufferPlace {
  const { buffer, offset } = info;
  device.use(buffer).requireUsage(usage);
  requireMultiple('bytesPerRow', info.bytesPerRow ?? 0, ROW_ALIGNMENT);
  requireMultiple('offset', offset, has(format, 'color') ? format.blockBytes : 4);
  const { bytesPerRow, rowsPerImage } = resolveLinearData(info, buffer.size, format, size);
  return { address: buffer.memory.address + offset, bytesPerRow, rowsPerImage };
}
