import type { Texels, TextureHandle } from '@tercet/commands';
import { channelsOf, texelArrayOf } from '@tercet/commands/internal';
import { fromHalf } from '@tercet/math/internal';
import { BUFFER_USAGE, MAP_READ } from './webgpu-flags.ts';

/** WebGPU pads each row of a copy to a multiple of this many bytes. */
const ROW_ALIGNMENT = 256;
/** A large picture is read in bands of this many bytes, well under the least `maxBufferSize`. */
const BAND_BYTES = 2 ** 26;

export async function readTexture(
  device: GPUDevice,
  texture: GPUTexture,
  handle: TextureHandle,
  texels: Texels,
): Promise<void> {
  const { width, height, format } = handle;
  const texelArray = texelArrayOf(format);
  const stored = format === 'rgba16float' ? Uint16Array : texelArray;
  const rowLength = width * channelsOf(format);
  const bytesPerRow = Math.ceil((rowLength * stored.BYTES_PER_ELEMENT) / ROW_ALIGNMENT) * ROW_ALIGNMENT;
  const bandRows = Math.floor(BAND_BYTES / bytesPerRow);

  const commands = device.createCommandEncoder();
  const bands: { top: number; rows: number; buffer: GPUBuffer }[] = [];
  for (let top = 0; top < height; top += bandRows) {
    const rows = Math.min(bandRows, height - top);
    const buffer = device.createBuffer({
      size: rows * bytesPerRow,
      usage: BUFFER_USAGE.mapRead | BUFFER_USAGE.copyDst,
    });
    commands.copyTextureToBuffer({ texture, origin: [0, top] }, { buffer, bytesPerRow }, [width, rows]);
    bands.push({ top, rows, buffer });
  }
  device.queue.submit([commands.finish()]);

  try {
    for (const { top, rows, buffer } of bands) {
      await buffer.mapAsync(MAP_READ);
      const bytes = buffer.getMappedRange();
      for (let y = 0; y < rows; y++) {
        const row = new stored(bytes, y * bytesPerRow, rowLength);
        const at = (top + y) * rowLength;
        if (stored === texelArray) texels.set(row, at);
        else for (let i = 0; i < rowLength; i++) texels[at + i] = fromHalf(row[i]);
      }
    }
  } finally {
    for (const { buffer } of bands) buffer.destroy();
  }
}
