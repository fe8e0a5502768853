/** Vertex inputs in every format, from buffers that the indices may point beyond. */

import type { StageVariable } from '@tercet/shader/internal';
import { type Expr, f32x4, i32, i32x4, v128 } from '@tercet/wasm/internal';
import type { VertexBufferDescription } from '../../descriptions/pipelines.ts';
import { DRAW } from '../../layout/records.ts';
import { fromHalfBits } from '../../lowering/builtins/packing.ts';
import type { Scalars } from '../../lowering/values/outcomes.ts';
import { readComponents, vertexInput } from './attributes.ts';
import type { StageSite } from './program.ts';

export function attributeBytes(format: GPUVertexFormat): number {
  if (format.includes('-')) return 4;
  const [bits, components = 1] = format.replace(/^\D+/, '').split('x').map(Number);
  return (bits * components) / 8;
}

function readAnyFormat(elements: readonly Expr[], stride: number, attribute: GPUVertexAttribute): Expr[] {
  const readAs = (format: GPUVertexFormat) => readComponents(elements, stride, { ...attribute, format });
  const { format } = attribute;
  if (format === 'unorm8x4-bgra') {
    const [b, g, r, a] = readAs('unorm8x4');
    return [r, g, b, a];
  }
  if (format === 'unorm10-10-10-2') {
    const [word] = readAs('uint32');
    return [1023, 1023, 1023, 3].map((largest, i) =>
      f32x4.div(f32x4.convertS(v128.and(i32x4.shrU(word, 10 * i), largest)), largest),
    );
  }
  return format.startsWith('float16') ? readAs(format).map(fromHalfBits) : readAs(format);
}

/** An index past the end of a buffer reads its last element. */
export function boundedVertexInput(
  buffers: readonly (VertexBufferDescription | undefined)[],
  site: StageSite,
  input: StageVariable,
): Scalars {
  const { draw } = site;
  const baseOf = (isInstance: boolean) => (isInstance ? DRAW.firstInstance : DRAW.baseVertex);
  const element = (index: Expr, slot: number) =>
    i32.minU(
      i32.add(index, i32.load(draw, baseOf(buffers[slot]?.stepMode === 'instance'))),
      i32.load(draw, DRAW.lastElements + 4 * slot),
    );
  const values = vertexInput(buffers, site, input, { element, read: readAnyFormat });
  if (!input.builtin) return values;
  return [i32x4.add(values[0], v128.loadSplat(draw, baseOf(input.builtin === 'instance_index')))];
}
