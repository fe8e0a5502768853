/** Atomic operations, done one lane after another. A workgroup is on one thread, so its atomics are plain arithmetic. */

import type { ScalarType, WebGpuBuiltinName } from '@tercet/shader/internal';
import {
  atomicWord,
  type Expr,
  type Instruction,
  i32,
  i32x4,
  LANES,
  type Procedure,
  unique,
} from '@tercet/wasm/internal';
import type { Scalars } from '../values/outcomes.ts';
import { laneOffsets } from './address.ts';
import type { MemoryPlace } from './memory-place.ts';

export type ReadModifyWrite = Exclude<WebGpuBuiltinName<'atomic'>, 'atomicLoad' | 'atomicStore'>;

interface Operation {
  /** The new word, from the old one and the operands. */
  combine(old: Expr, operands: readonly Expr[], signed: boolean): Expr;
  /** The instruction that does all of it, if there is one. */
  readonly instruction?: (address: Expr, ...operands: Expr[]) => Expr;
}

const below = (a: Expr, b: Expr, signed: boolean): Expr => (signed ? i32.ltS(a, b) : i32.ltU(a, b));
const arithmetic = (name: 'add' | 'sub' | 'and' | 'or' | 'xor'): Operation => ({
  combine: (old, [value]) => i32[name](old, value),
  instruction: atomicWord[name],
});

const OPERATIONS: Readonly<Record<ReadModifyWrite, Operation>> = {
  atomicAdd: arithmetic('add'),
  atomicSub: arithmetic('sub'),
  atomicAnd: arithmetic('and'),
  atomicOr: arithmetic('or'),
  atomicXor: arithmetic('xor'),
  atomicMin: { combine: (old, [value], signed) => i32.select(below(value, old, signed), value, old) },
  atomicMax: { combine: (old, [value], signed) => i32.select(below(old, value, signed), value, old) },
  atomicExchange: { combine: (_, [value]) => value, instruction: atomicWord.exchange },
  atomicCompareExchangeWeak: {
    combine: (old, [expected, value]) => i32.select(i32.eq(old, expected), value, old),
    instruction: atomicWord.compareExchange,
  },
};

/** The vector that an effect left in the local of its token. */
const RESULT: Instruction = { code: [], result: 'v128' };

/** Changes the word at an address that other threads may change too, and leaves what it was in `old`. */
function compareAndSwap(procedure: Procedure, address: Expr, old: Expr, changed: Expr): void {
  procedure.loop((leaveIf) => {
    procedure.set(old, i32.load(address));
    leaveIf(i32.eq(changed, old));
    leaveIf(i32.eq(atomicWord.compareExchange(address, old, changed), old));
  });
}

/**
 * Gives the old words, and for a comparison whether they were exchanged. A lane that may not write is given its first
 * operand. Its comparison thus succeeds, so that a helper invocation does not retry for ever.
 */
export function readModifyWrite(name: ReadModifyWrite, place: MemoryPlace, values: Scalars): Scalars {
  const { accesses, writers, shared } = place.memory;
  const { combine, instruction } = OPERATIONS[name];
  const signed = (place.type as ScalarType).scalar === 'i32';
  const { base, indices } = place.address;
  const addresses = i32x4.add(i32x4.splat(i32.add(base, place.offset)), laneOffsets(indices));
  const lanes = i32x4.bitmask((writers as () => Expr)());
  const token = accesses.effects.perform(
    [addresses, lanes, ...values],
    32,
    (procedure, [addresses, lanes, ...values], result) => {
      const [address, old] = [procedure.body.local('i32'), procedure.body.local('i32')];
      procedure.set(result, values[0]);
      for (const lane of LANES) {
        const operands = values.map((value) => i32x4.lane(value, lane));
        const changed = combine(old, operands, signed);
        procedure.if(i32.and(lanes, 1 << lane), () => {
          procedure.set(address, i32x4.lane(addresses, lane));
          if (!shared) {
            procedure.set(old, i32.load(address));
            procedure.do(i32.store(address, 0, changed));
          } else if (instruction) procedure.set(old, instruction(address, ...operands));
          else compareAndSwap(procedure, address, old, changed);
          procedure.set(result, i32x4.withLane(result, lane, old));
        });
      }
      for (const local of [address, old]) procedure.body.release(local);
    },
  );
  const old = unique(RESULT, [token]);
  return name === 'atomicCompareExchangeWeak' ? [old, i32x4.eq(old, values[0])] : [old];
}
