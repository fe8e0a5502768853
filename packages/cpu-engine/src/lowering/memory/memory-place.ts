import {
  type DataType,
  memberStart,
  type StructType,
  scalarCount,
  scalarSlots,
  type Variable,
} from '@tercet/shader/internal';
import { boundsOf, constantInt, type Expr, i32, operationOf, scalar, times } from '@tercet/wasm/internal';
import { elementsOf, type Place } from '../places.ts';
import type { Scalars } from '../values/outcomes.ts';
import type { Accesses } from './accesses.ts';
import type { Address, Index } from './address.ts';

/** A buffer, a workgroup variable, a table of constants, or the frame that holds a quad's own variables. */
export interface Memory {
  readonly accesses: Accesses;
  /** The variable of the module that is all of this memory, if there is one. */
  readonly variable?: Variable;
  readonly base: Expr;
  /** Where each lane has its own copy, what leads to that. */
  readonly lanes?: Index;
  /** For a buffer, a scalar that holds its size. */
  readonly bytes?: Expr;
  /** If set, there is no padding and each scalar takes this many bytes. Otherwise the layout is that of WGSL. */
  readonly scalarBytes?: number;
  /** Gives the lanes that may write at this point of the shader. Memory without it never changes. */
  readonly writers?: () => Expr;
  /** Whether other threads write to it too. */
  readonly shared?: boolean;
}

/** A place in memory. Every index is clamped to its array, so nothing outside the memory can be reached. */
export class MemoryPlace implements Place {
  readonly memory: Memory;
  readonly type: DataType;
  /** Bytes from the base, apart from what the indices add. */
  readonly offset: number;
  readonly indices: readonly Index[];

  constructor(memory: Memory, type: DataType, offset = 0, indices: readonly Index[] = []) {
    this.memory = memory;
    this.type = type;
    this.offset = offset;
    this.indices = indices;
  }

  /** `offset` is not part of it. */
  get address(): Address {
    const { base, lanes } = this.memory;
    return { base, indices: lanes ? [...this.indices, lanes] : this.indices };
  }

  /** The number of elements in a run-time array, as a scalar. */
  get length(): Expr {
    return i32.divU(i32.sub(this.memory.bytes as Expr, this.offset), elementsOf(this.type).bytes);
  }

  member(index: number): MemoryPlace {
    const { scalarBytes } = this.memory;
    const struct = this.type as StructType;
    const start = scalarBytes ? scalarBytes * memberStart(struct, index) : struct.members[index].offset;
    return new MemoryPlace(this.memory, struct.members[index].type, this.offset + start, this.indices);
  }

  element(value: Expr): MemoryPlace {
    const { memory, offset, indices } = this;
    const { element, count, bytes } = elementsOf(this.type);
    const stride = memory.scalarBytes ? memory.scalarBytes * scalarCount(element) : bytes;
    const at = (skipped: number, ...added: Index[]) =>
      new MemoryPlace(memory, element, offset + skipped * stride, [...indices, ...added]);
    const known = count === 1 ? 0 : constantInt(value);
    if (count === 0) return known === 0 ? at(0) : at(0, { value, last: i32.sub(this.length, 1), stride });
    if (known !== undefined) return at(Math.min(known >>> 0, count - 1));
    if (boundsOf(value)[1] >= count) return at(0, { value, last: scalar(count - 1), stride });
    const added = operationOf(value) === 'add' ? constantInt(value.operands[1]) : undefined;
    return at(added ?? 0, { value: added === undefined ? value : value.operands[0], stride });
  }

  read(): Scalars {
    const { accesses, writers } = this.memory;
    return accesses.load(this.address, this.#offsets(), writers !== undefined);
  }

  write(_state: unknown, values: Scalars): void {
    const { accesses, writers, shared = false } = this.memory;
    const mask = (writers as () => Expr)();
    if (constantInt(mask) !== 0)
      accesses.store({ address: this.address, offsets: this.#offsets(), values, mask, shared });
  }

  #offsets(): number[] {
    const { type, offset, memory } = this;
    const { scalarBytes } = memory;
    if (scalarBytes) return times(scalarCount(type), (i) => offset + i * scalarBytes);
    return scalarSlots(type, offset).map((slot) => slot.offset);
  }
}
