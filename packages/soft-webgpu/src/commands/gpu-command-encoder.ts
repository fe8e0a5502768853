import { gpuBuffer, optionalSize } from '../buffers/gpu-buffer.ts';
import { bufferInfo } from '../copies/linear-data.ts';
import { textureInfo } from '../copies/texel-copy.ts';
import { objectDescriptor } from '../device/device-object.ts';
import { GPUDebugCommandsMixin } from '../encoding/encoder.ts';
import { uint32, uint64 } from '../idl/converters.ts';
import { extent } from '../idl/geometry.ts';
import { defineInterface, INTERNAL, internalOf } from '../idl/interfaces.ts';
import { computePassDescriptor, GPUComputePassEncoder } from '../passes/compute-pass.ts';
import { GPURenderPassEncoder } from '../passes/gpu-render-pass-encoder.ts';
import { renderPassDescriptor } from '../passes/render-pass.ts';
import { gpuQuerySet } from '../queries/query-set.ts';
import { GPUCommandBuffer } from './command-buffer.ts';
import type { CommandEncoder } from './command-encoder.ts';

export class GPUCommandEncoder extends GPUDebugCommandsMixin<CommandEncoder> {
  static {
    defineInterface(GPUCommandEncoder, 'GPUCommandEncoder');
  }

  beginRenderPass(descriptor: unknown): GPURenderPassEncoder {
    const given = renderPassDescriptor(descriptor, 'descriptor');
    return new GPURenderPassEncoder(INTERNAL, internalOf(this).beginRenderPass(given));
  }

  beginComputePass(descriptor?: unknown): GPUComputePassEncoder {
    const given = computePassDescriptor(descriptor, 'descriptor');
    return new GPUComputePassEncoder(INTERNAL, internalOf(this).beginComputePass(given));
  }

  /** The short form, `(source, destination, size)`, has no offsets. */
  copyBufferToBuffer(source: unknown, ...rest: unknown[]): void {
    const encoder = internalOf(this);
    const [sourceOffset, destination, destinationOffset, size] = rest.length > 2 ? rest : [0, rest[0], 0, rest[1]];
    const from = gpuBuffer(source, 'source');
    const fromOffset = uint64(sourceOffset, 'sourceOffset');
    const to = gpuBuffer(destination, 'destination');
    const toOffset = uint64(destinationOffset, 'destinationOffset');
    const length = optionalSize(size, 'size');
    encoder.record('copyBufferToBuffer', () => encoder.copyBufferToBuffer(from, fromOffset, to, toOffset, length));
  }

  copyBufferToTexture(source: unknown, destination: unknown, copySize: unknown): void {
    const encoder = internalOf(this);
    const from = bufferInfo(source, 'source');
    const to = textureInfo(destination, 'destination');
    const size = extent(copySize, 'copySize');
    encoder.record('copyBufferToTexture', () => encoder.copyBufferToTexture(from, to, size));
  }

  copyTextureToBuffer(source: unknown, destination: unknown, copySize: unknown): void {
    const encoder = internalOf(this);
    const from = textureInfo(source, 'source');
    const to = bufferInfo(destination, 'destination');
    const size = extent(copySize, 'copySize');
    encoder.record('copyTextureToBuffer', () => encoder.copyTextureToBuffer(from, to, size));
  }

  copyTextureToTexture(source: unknown, destination: unknown, copySize: unknown): void {
    const encoder = internalOf(this);
    const from = textureInfo(source, 'source');
    const to = textureInfo(destination, 'destination');
    const size = extent(copySize, 'copySize');
    encoder.record('copyTextureToTexture', () => encoder.copyTextureToTexture(from, to, size));
  }

  clearBuffer(buffer: unknown, offset: unknown = 0, size?: unknown): void {
    const encoder = internalOf(this);
    const given = gpuBuffer(buffer, 'buffer');
    const start = uint64(offset, 'offset');
    const length = optionalSize(size, 'size');
    encoder.record('clearBuffer', () => encoder.clearBuffer(given, start, length));
  }

  resolveQuerySet(
    querySet: unknown,
    firstQuery: unknown,
    queryCount: unknown,
    destination: unknown,
    destinationOffset: unknown,
  ): void {
    const encoder = internalOf(this);
    const set = gpuQuerySet(querySet, 'querySet');
    const first = uint32(firstQuery, 'firstQuery');
    const count = uint32(queryCount, 'queryCount');
    const to = gpuBuffer(destination, 'destination');
    const offset = uint64(destinationOffset, 'destinationOffset');
    encoder.record('resolveQuerySet', () => encoder.resolveQuerySet(set, first, count, to, offset));
  }

  finish(descriptor?: unknown): GPUCommandBuffer {
    return new GPUCommandBuffer(INTERNAL, internalOf(this).finish(objectDescriptor(descriptor, 'descriptor').label));
  }
}
