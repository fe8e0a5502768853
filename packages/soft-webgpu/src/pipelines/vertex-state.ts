import type { VertexBufferDescription } from '@tercet/cpu-engine/internal';
import type { SpecializedStage } from '@tercet/shader/internal';
import { type Limits, requireBelowLimit, requireWithinLimit } from '../capabilities/limits.ts';
import { refuse, requireMultiple, within } from '../errors/fault.ts';
import { vertexBytes, vertexFormat, vertexScalar } from '../formats/vertex-formats.ts';
import { dictionary, sequence } from '../idl/collections.ts';
import { enumeration, nullable, optional, uint32, uint64 } from '../idl/converters.ts';
import { stageMembers } from './programmable-stage.ts';

const attribute = dictionary('GPUVertexAttribute', { format: vertexFormat, offset: uint64, shaderLocation: uint32 });

const bufferLayout = dictionary('GPUVertexBufferLayout', {
  arrayStride: uint64,
  stepMode: optional(enumeration('GPUVertexStepMode', ['vertex', 'instance']), 'vertex'),
  attributes: sequence(attribute),
});

export const vertexState = dictionary('GPUVertexState', {
  ...stageMembers,
  buffers: optional(sequence(nullable(bufferLayout)), []),
});

/** What a draw needs of the buffer in one slot. */
export interface VertexSlot {
  readonly slot: number;
  readonly stepMode: GPUVertexStepMode;
  readonly arrayStride: number;
  /** The bytes of the last element, which needs no padding after its attributes. */
  readonly lastStride: number;
}

function validateBufferLayout(limits: Limits, { arrayStride, attributes }: VertexBufferDescription): number {
  requireWithinLimit(limits, 'maxVertexBufferArrayStride', arrayStride, 'arrayStride');
  requireMultiple('arrayStride', arrayStride, 4);
  const room = arrayStride || limits.maxVertexBufferArrayStride;
  let lastStride = 0;
  for (const { format, offset, shaderLocation } of attributes) {
    const bytes = vertexBytes(format);
    requireBelowLimit(limits, 'maxVertexAttributes', shaderLocation, 'shaderLocation');
    requireMultiple(`the offset of a '${format}'`, offset, Math.min(4, bytes));
    if (offset + bytes > room) refuse(`a '${format}' at offset ${offset} does not fit in an element of ${room} bytes.`);
    lastStride = Math.max(lastStride, offset + bytes);
  }
  return lastStride;
}

export function validateVertexState(
  limits: Limits,
  buffers: readonly (VertexBufferDescription | undefined)[],
  shader: SpecializedStage,
): VertexSlot[] {
  requireWithinLimit(limits, 'maxVertexBuffers', buffers.length, 'the number of vertex buffers');
  const slots = buffers.flatMap((buffer, slot) => {
    if (!buffer) return [];
    const lastStride = within(`vertex.buffers[${slot}]`, () => validateBufferLayout(limits, buffer));
    return { slot, stepMode: buffer.stepMode, arrayStride: buffer.arrayStride, lastStride };
  });
  const formats = new Map<number, GPUVertexFormat>();
  for (const { shaderLocation, format } of buffers.flatMap((buffer) => buffer?.attributes ?? [])) {
    if (formats.has(shaderLocation)) refuse(`two vertex attributes have the shaderLocation ${shaderLocation}.`);
    formats.set(shaderLocation, format);
  }
  for (const { name, location, type } of shader.inputs) {
    if (location === undefined) continue;
    const input = `the vertex input '${name}', at @location(${location}),`;
    const format = formats.get(location) ?? refuse(`${input} has no attribute in vertex.buffers.`);
    if (vertexScalar(format) !== type.scalar) refuse(`${input} holds ${type.scalar}, which '${format}' does not give.`);
  }
  return slots;
}
