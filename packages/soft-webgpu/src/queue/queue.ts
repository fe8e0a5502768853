import type { Buffer } from '../buffers/buffer.ts';
import { CommandBuffer } from '../commands/command-buffer.ts';
import { type BufferLayout, resolveLinearData } from '../copies/linear-data.ts';
import { engineExtent, enginePlace, isEmpty, type TextureInfo, validateLinearCopy } from '../copies/texel-copy.ts';
import type { Device } from '../device/device.ts';
import { DeviceObject, type InvalidObject } from '../device/device-object.ts';
import { requireMultiple } from '../errors/fault.ts';
import { GPUBufferUsage, GPUTextureUsage } from '../idl/flags.ts';
import type { Extent } from '../idl/geometry.ts';

export class Queue extends DeviceObject {
  constructor(device: Device, label: string) {
    super(device, 'queue', label);
  }

  /** The program may change its data as soon as the call returns, so a write that must wait takes a copy. */
  #snapshot(bytes: Uint8Array): Uint8Array {
    return this.device.timeline.idle ? bytes : bytes.slice();
  }

  /** If any command buffer breaks a rule, none runs. Either way, none can be submitted again. */
  submit(buffers: readonly (CommandBuffer | InvalidObject)[]): void {
    const { device } = this;
    const commands = device.validate('submit', () => buffers.flatMap((buffer) => device.use(buffer).take()));
    for (const buffer of buffers) if (buffer instanceof CommandBuffer) buffer.discard();
    for (const command of commands ?? []) device.timeline.add(command);
  }

  writeBuffer(buffer: Buffer, offset: number, bytes: Uint8Array): void {
    this.device.use(buffer).requireAvailable();
    buffer.requireUsage(GPUBufferUsage.COPY_DST);
    requireMultiple('bufferOffset', offset, 4);
    const { address } = buffer.span(offset, bytes.length);
    this.device.timeline.add({ kind: 'writeBuffer', to: address, bytes: this.#snapshot(bytes) });
  }

  writeTexture(destination: TextureInfo, data: Uint8Array, dataLayout: BufferLayout, size: Extent): void {
    const format = validateLinearCopy(this.device, destination, GPUTextureUsage.COPY_DST, size);
    destination.texture.requireAvailable();
    const { bytes: length, ...layout } = resolveLinearData(dataLayout, data.length, format, size);
    if (isEmpty(size)) return;
    const bytes = this.#snapshot(data.subarray(dataLayout.offset, dataLayout.offset + length));
    this.device.timeline.add({
      kind: 'writeTexture',
      bytes,
      layout,
      to: enginePlace(destination),
      size: engineExtent(size),
    });
  }
}
