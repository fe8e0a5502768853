import type { Command, Span } from '@tercet/cpu-engine/internal';
import type { Buffer } from '../buffers/buffer.ts';
import { needsFeature } from '../capabilities/features.ts';
import { type BufferInfo, resolveBufferInfo } from '../copies/linear-data.ts';
import {
  engineExtent,
  enginePlace,
  isEmpty,
  type TextureInfo,
  validateLinearCopy,
  validateTextureToTexture,
} from '../copies/texel-copy.ts';
import type { Device } from '../device/device.ts';
import type { InvalidObject } from '../device/device-object.ts';
import { Encoder } from '../encoding/encoder.ts';
import { refuse, requireMultiple } from '../errors/fault.ts';
import type { Converted } from '../idl/converters.ts';
import { GPUBufferUsage, GPUTextureUsage } from '../idl/flags.ts';
import type { Extent } from '../idl/geometry.ts';
import { ComputePass, type computePassDescriptor } from '../passes/compute-pass.ts';
import { RenderPass, type RenderPassDescriptor } from '../passes/render-pass.ts';
import { QUERY_BYTES, type QuerySet } from '../queries/query-set.ts';
import { CommandBuffer } from './command-buffer.ts';

const { COPY_SRC, COPY_DST, QUERY_RESOLVE } = GPUBufferUsage;

export class CommandEncoder extends Encoder {
  readonly #commands: Command[] = [];

  constructor(device: Device, label: string) {
    super(device, 'command encoder', label);
  }

  #beginPass(call: string, timestampWrites: unknown, steps: () => void): void {
    this.record(call, () => {
      if (timestampWrites) refuse(`timestampWrites ${needsFeature('timestamp-query')}`);
      steps();
    });
    if (this.state === 'open') this.state = 'locked';
  }

  beginComputePass({ label, timestampWrites }: Converted<typeof computePassDescriptor>): ComputePass {
    this.#beginPass('beginComputePass', timestampWrites, () => {});
    return new ComputePass(this, label, this.#commands);
  }

  beginRenderPass(descriptor: RenderPassDescriptor): RenderPass {
    const pass = new RenderPass(this, descriptor.label, this.#commands);
    this.#beginPass('beginRenderPass', descriptor.timestampWrites, () => pass.begin(descriptor));
    return pass;
  }

  /** Validates a range of whole words. */
  #words(buffer: Buffer, usage: number, offset: number, size: number | undefined): Span {
    this.use(buffer).requireUsage(usage);
    const span = buffer.span(offset, size);
    requireMultiple('an offset', offset, 4);
    requireMultiple('size', span.size, 4);
    return span;
  }

  copyBufferToBuffer(source: Buffer, sourceOffset: number, destination: Buffer, offset: number, size?: number): void {
    const from = this.#words(source, COPY_SRC, sourceOffset, size);
    const to = this.#words(destination, COPY_DST, offset, from.size);
    if (source === destination) refuse(`${source} cannot be copied to itself.`);
    this.#commands.push({ kind: 'copyBuffer', from, to: to.address });
  }

  clearBuffer(buffer: Buffer, offset: number, size: number | undefined): void {
    this.#commands.push({ kind: 'clearBuffer', span: this.#words(buffer, COPY_DST, offset, size) });
  }

  copyBufferToTexture(source: BufferInfo, destination: TextureInfo, size: Extent): void {
    const format = validateLinearCopy(this.device, destination, GPUTextureUsage.COPY_DST, size);
    const from = resolveBufferInfo(this.device, source, COPY_SRC, format, size);
    this.recording.used.add(source.buffer).add(destination.texture);
    if (isEmpty(size)) return;
    this.#commands.push({ kind: 'copyBufferToTexture', from, to: enginePlace(destination), size: engineExtent(size) });
  }

  copyTextureToBuffer(source: TextureInfo, destination: BufferInfo, size: Extent): void {
    const format = validateLinearCopy(this.device, source, GPUTextureUsage.COPY_SRC, size);
    const to = resolveBufferInfo(this.device, destination, COPY_DST, format, size);
    this.recording.used.add(source.texture).add(destination.buffer);
    if (isEmpty(size)) return;
    this.#commands.push({ kind: 'copyTextureToBuffer', from: enginePlace(source), to, size: engineExtent(size) });
  }

  copyTextureToTexture(source: TextureInfo, destination: TextureInfo, size: Extent): void {
    validateTextureToTexture(this.device, source, destination, size);
    this.recording.used.add(source.texture).add(destination.texture);
    if (isEmpty(size)) return;
    const [from, to] = [enginePlace(source), enginePlace(destination)];
    this.#commands.push({ kind: 'copyTexture', from, to, size: engineExtent(size) });
  }

  resolveQuerySet(querySet: QuerySet, first: number, count: number, destination: Buffer, offset: number): void {
    const from = { address: this.use(querySet).addressOf(first), size: count * QUERY_BYTES };
    if (count > 0) querySet.addressOf(first + count - 1);
    requireMultiple('destinationOffset', offset, 256);
    const to = this.#words(destination, QUERY_RESOLVE, offset, from.size);
    this.#commands.push({ kind: 'copyBuffer', from, to: to.address });
  }

  finish(label: string): CommandBuffer | InvalidObject {
    return this.device.create('finish', 'command buffer', label, () => {
      this.finishRecording();
      return new CommandBuffer(this.device, label, this.#commands, this.recording.used);
    });
  }
}
