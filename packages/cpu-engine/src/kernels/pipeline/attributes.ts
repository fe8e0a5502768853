import type { VertexLayout } from '@tercet/commands';
import { vertexFormatInfo } from '@tercet/commands/internal';
import type { StageValue } from '@tercet/shader';
import { scalarCount } from '@tercet/shader/internal';
import { DRAW, THREAD } from '../../layout/records.ts';
import { constantOf } from '../../lowering/values/operators.ts';
import type { Scalars } from '../../lowering/values/outcomes.ts';
import type { Expr } from '../../wasm/expression.ts';
import { i32, v128 } from '../../wasm/instructions.ts';
import { bitField, LANES, loadLanePairs, loadLanes, times, transpose, unpackNormalized } from '../../wasm/lanes.ts';

/** One word of four elements. Neighbouring words share their loads, which may pass a buffer's end by 12 bytes. */
function loadWord(elements: readonly Expr[], stride: number, offset: number): Expr {
  const start = offset & -16;
  const word = (offset - start) / 4;
  if (stride - start === 4) return loadLanes(elements, start);
  if (stride - start === 8) return loadLanePairs(elements, start)[word];
  return transpose(elements.map((element) => v128.load(element, start)))[word];
}

/** An input of the four vertices that are listed at `listed`, which is the thread's address plus a position. */
export function vertexInput(layouts: readonly VertexLayout[], draw: Expr, listed: Expr, input: StageValue): Scalars {
  if (input.builtin) {
    return [v128.load(listed, input.builtin === 'vertex_index' ? THREAD.vertexIndices : THREAD.instanceIndices)];
  }
  const buffer = layouts.findIndex(({ attributes }) => attributes.some(({ location }) => location === input.location));
  const { stride, step, attributes } = layouts[buffer];
  const [{ format, offset }] = attributes.filter(({ location }) => location === input.location);
  const { kind, bits, components } = vertexFormatInfo(format);
  const indices = step === 'vertex' ? THREAD.vertexIndices : THREAD.instanceIndices;
  const base = i32.load(draw, DRAW.buffers + 4 * buffer);
  const elements = LANES.map((lane) => i32.add(base, i32.mul(i32.load(listed, indices + 4 * lane), stride)));
  return times(scalarCount(input.type), (i) => {
    if (i >= components) return constantOf(input.type.scalar, i === 3 ? 1 : 0);
    const word = loadWord(elements, stride, offset + 4 * ((i * bits) >> 5));
    const field = i % (32 / bits);
    return kind.endsWith('norm') ? unpackNormalized(word, bits, field, kind === 'snorm') : bitField(word, bits, field);
  });
}
