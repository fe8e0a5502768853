import type { Buffer } from '../buffers/buffer.ts';
import { requireMultiple } from '../errors/fault.ts';
import { GPUBufferUsage } from '../idl/flags.ts';
import type { Encoder } from './encoder.ts';
import type { UsageScope } from './usage-scope.ts';

/** Validates the arguments of an indirect draw or dispatch, which are `words` long, and returns their address. */
export function indirectAddress(
  encoder: Encoder,
  scope: UsageScope,
  buffer: Buffer,
  offset: number,
  words: number,
): number {
  encoder.use(buffer).requireUsage(GPUBufferUsage.INDIRECT);
  requireMultiple('indirectOffset', offset, 4);
  scope.addBuffer(buffer, 'read');
  return buffer.span(offset, words * 4).address;
}
