/**
 * Small triangles leave most lanes of their quads idle. Once a shader has its inputs and its derivatives, no lane needs
 * its neighbours, so the rest can run on the covered pixels alone, packed four to a vector from any triangles.
 */
import { type Expr, i8x16, i32, i32x4, LANES, LOCAL, transpose, v128 } from '@tercet/wasm/internal';
import { CONTROL } from '../layout/records.ts';
import { CARRIED, type FlowExpr, GATHER, OF_QUAD, reachable } from './graph.ts';
import type { Schedule, Step } from './schedule.ts';

/** Fills `CONTROL.packing`. For each mask of four bits, one shuffle moves its lanes to the front and one moves them back. */
export function writePackingTable(words: Uint32Array): void {
  const bytesOf = (lane: number) => 0x03020100 + lane * 0x04040404;
  for (let mask = 0; mask < 16; mask++) {
    const at = CONTROL.packing / 4 + 8 * mask;
    LANES.filter((lane) => mask & (1 << lane)).forEach((lane, place) => {
      words[at + place] = bytesOf(lane);
      words[at + 4 + lane] = bytesOf(place);
    });
  }
}

export const pack = (value: Expr, mask: Expr): Expr =>
  i8x16.swizzle(value, v128.load(i32.shl(mask, 5), CONTROL.packing));
export const unpack = (value: Expr, mask: Expr): Expr =>
  i8x16.swizzle(value, v128.load(i32.shl(mask, 5), CONTROL.packing + 16));

const isOfQuad = ({ instruction }: Expr): boolean => instruction === OF_QUAD;
const isCarried = ({ instruction }: Expr): boolean => instruction === CARRIED;

/** The values that need whole quads, or none if a loop has a part in them. */
export function quadValues(live: Iterable<FlowExpr>): FlowExpr[] {
  const values = [...live].filter(isOfQuad);
  return [...reachable(values)].some(isCarried) ? [] : values;
}

/**
 * Packed pixels each have a mip level of their own. This makes gathers that depend on a pixel load whole vectors and
 * transpose them, which the gathers of neighbouring words then share.
 */
export function widenGathers(live: Iterable<FlowExpr>): void {
  const varies = new Map<Expr, boolean>();
  for (const value of live) {
    if (value.instruction !== GATHER) continue;
    const [[base, offsets], [offset]] = [value.operands, value.immediates];
    if (!varies.has(offsets)) {
      // An index that a loop carries is most often its counter, which is the same in all lanes.
      const sources = [...reachable([offsets])];
      varies.set(offsets, sources.some(isOfQuad) && !sources.some(isCarried));
    }
    if (!varies.get(offsets)) continue;
    const rows = LANES.map((lane) => v128.load(i32.add(base, i32x4.lane(offsets, lane)), offset & -16));
    value.alias = transpose(rows)[(offset >> 2) & 3];
  }
}

/**
 * The steps up to the index `last` run on whole quads. This gives those of them that later steps use, if each is known to
 * hold a pixel in each lane. The address of a triangle does not, and nor does a texel on its way through a filter.
 */
export function valuesToPack({ order, once }: Schedule, last: number): Step[] | undefined {
  // The address of the quad is a local, which has no place of its own in the order.
  const isEarly = ({ index, value }: Step) => index <= last || value?.instruction === LOCAL.i32;
  const byPixel = new Set<Step>();
  const found = new Set<Step>();
  for (const step of order) {
    const inputs = step.inside ? [...step.inputs, ...step.innerInputs] : step.inputs;
    if (!isEarly(step)) {
      for (let i = 0; i < inputs.length; i++) if (inputs[i].region !== once && isEarly(inputs[i])) found.add(inputs[i]);
      continue;
    }
    const instruction = step.value?.instruction;
    const keepsLanes = !instruction || instruction.equalLanes === 'when-operands-are';
    if (instruction === OF_QUAD || (keepsLanes && inputs.every((input) => input.region === once || byPixel.has(input))))
      byPixel.add(step);
  }
  return [...found].every((step) => step.value && byPixel.has(step)) ? [...found] : undefined;
}
