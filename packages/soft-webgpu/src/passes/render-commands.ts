import { gpuBuffer, optionalSize } from '../buffers/gpu-buffer.ts';
import { GPUBindingCommandsMixin } from '../encoding/binding-commands.ts';
import { int32, nullable, uint32, uint64 } from '../idl/converters.ts';
import { internalOf } from '../idl/interfaces.ts';
import { gpuRenderPipeline, indexFormat } from '../pipelines/render-pipeline.ts';
import type { RenderEncoder } from './render-encoder.ts';

const nullableBuffer = nullable(gpuBuffer);

export class GPURenderCommandsMixin<T extends RenderEncoder> extends GPUBindingCommandsMixin<T> {
  setPipeline(pipeline: unknown): void {
    const encoder = internalOf(this);
    const given = gpuRenderPipeline(pipeline, 'pipeline');
    encoder.record('setPipeline', () => encoder.setPipeline(given));
  }

  setIndexBuffer(buffer: unknown, format: unknown, offset: unknown = 0, size?: unknown): void {
    const encoder = internalOf(this);
    const given = gpuBuffer(buffer, 'buffer');
    const type = indexFormat(format, 'indexFormat');
    const start = uint64(offset, 'offset');
    const length = optionalSize(size, 'size');
    encoder.record('setIndexBuffer', () => encoder.setIndexBuffer(given, type, start, length));
  }

  setVertexBuffer(slot: unknown, buffer: unknown, offset: unknown = 0, size?: unknown): void {
    const encoder = internalOf(this);
    const index = uint32(slot, 'slot');
    const given = nullableBuffer(buffer, 'buffer');
    const start = uint64(offset, 'offset');
    const length = optionalSize(size, 'size');
    encoder.record('setVertexBuffer', () => encoder.setVertexBuffer(index, given, start, length));
  }

  draw(vertexCount: unknown, instanceCount: unknown = 1, firstVertex: unknown = 0, firstInstance: unknown = 0): void {
    const encoder = internalOf(this);
    const counts = {
      count: uint32(vertexCount, 'vertexCount'),
      instances: uint32(instanceCount, 'instanceCount'),
      first: uint32(firstVertex, 'firstVertex'),
      baseVertex: 0,
      firstInstance: uint32(firstInstance, 'firstInstance'),
    };
    encoder.record('draw', () => encoder.draw(false, counts));
  }

  drawIndexed(
    indexCount: unknown,
    instanceCount: unknown = 1,
    firstIndex: unknown = 0,
    baseVertex: unknown = 0,
    firstInstance: unknown = 0,
  ): void {
    const encoder = internalOf(this);
    const counts = {
      count: uint32(indexCount, 'indexCount'),
      instances: uint32(instanceCount, 'instanceCount'),
      first: uint32(firstIndex, 'firstIndex'),
      baseVertex: int32(baseVertex, 'baseVertex'),
      firstInstance: uint32(firstInstance, 'firstInstance'),
    };
    encoder.record('drawIndexed', () => encoder.draw(true, counts));
  }

  drawIndirect(indirectBuffer: unknown, indirectOffset: unknown): void {
    const encoder = internalOf(this);
    const buffer = gpuBuffer(indirectBuffer, 'indirectBuffer');
    const offset = uint64(indirectOffset, 'indirectOffset');
    encoder.record('drawIndirect', () => encoder.drawIndirect(false, buffer, offset));
  }

  drawIndexedIndirect(indirectBuffer: unknown, indirectOffset: unknown): void {
    const encoder = internalOf(this);
    const buffer = gpuBuffer(indirectBuffer, 'indirectBuffer');
    const offset = uint64(indirectOffset, 'indirectOffset');
    encoder.record('drawIndexedIndirect', () => encoder.drawIndirect(true, buffer, offset));
  }
}
