import { type StageVariable, scalarCount } from '@tercet/shader/internal';
import {
  bitField,
  type Expr,
  i32,
  LANES,
  loadLanePairs,
  loadLanes,
  times,
  transpose,
  unpackNormalized,
  v128,
} from '@tercet/wasm/internal';
import type { VertexBufferDescription } from '../../descriptions/pipelines.ts';
import { ofRun } from '../../flow/graph.ts';
import { DRAW, THREAD } from '../../layout/records.ts';
import { constantOf } from '../../lowering/values/operators.ts';
import type { Scalars } from '../../lowering/values/outcomes.ts';
import type { StageSite } from './program.ts';

/** One word of four elements. Neighbouring words share their loads, which may pass a buffer's end by 12 bytes. */
function loadWord(elements: readonly Expr[], stride: number, offset: number): Expr {
  const start = offset & -16;
  const word = (offset - start) / 4;
  if (stride - start === 4) return loadLanes(elements, start);
  if (stride - start === 8) return loadLanePairs(elements, start)[word];
  return transpose(elements.map((element) => v128.load(element, start)))[word];
}

/** The components of an attribute whose format is named as `unorm16x2` is. Halves are left as their bits. */
export function readComponents(
  elements: readonly Expr[],
  stride: number,
  { format, offset }: GPUVertexAttribute,
): Expr[] {
  const [bits, components = 1] = format.replace(/^\D+/, '').split('x').map(Number);
  const signed = format.startsWith('s');
  return times(components, (i) => {
    const first = 8 * offset + i * bits;
    const word = loadWord(elements, stride, 4 * (first >> 5));
    return (format.includes('norm') ? unpackNormalized : bitField)(word, bits, (first & 31) / bits, signed);
  });
}

export interface VertexFetch {
  /** Which element of the buffer in a slot is read for an index of a vertex or an instance. */
  element(index: Expr, slot: number): Expr;
  read: typeof readComponents;
}

/**
 * An input of the four vertices that are listed at the site. By default the indices are taken as they are, so they must
 * be known to stay in the buffers.
 */
export function vertexInput(
  buffers: readonly (VertexBufferDescription | undefined)[],
  { draw, quad: listed }: StageSite,
  input: StageVariable,
  { element, read }: VertexFetch = { element: (index) => index, read: readComponents },
): Scalars {
  const listOf = (isInstance: boolean): [list: Expr, offset: number] =>
    isInstance ? [ofRun(listed), THREAD.instanceIndices] : [listed, THREAD.vertexIndices];
  if (input.builtin) return [v128.load(...listOf(input.builtin === 'instance_index'))];
  const isWanted = ({ shaderLocation }: GPUVertexAttribute) => shaderLocation === input.location;
  const slot = buffers.findIndex((buffer) => buffer?.attributes.some(isWanted));
  const { arrayStride, stepMode, attributes } = buffers[slot] as VertexBufferDescription;
  const [list, indices] = listOf(stepMode === 'instance');
  const base = i32.load(draw, DRAW.buffers + 4 * slot);
  const elements = LANES.map((lane) =>
    i32.add(base, i32.mul(element(i32.load(list, indices + 4 * lane), slot), arrayStride)),
  );
  const components = read(elements, arrayStride, attributes.filter(isWanted)[0]);
  return times(scalarCount(input.type), (i) => components[i] ?? constantOf(input.type.scalar, i === 3 ? 1 : 0));
}
