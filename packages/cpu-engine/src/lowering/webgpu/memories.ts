/** The memories that a function can reach, and what the variables of the module stand for in it. */

import { type DataType, type ModuleBinding, scalarCount, scalarSlots, type Variable } from '@tercet/shader/internal';
import { ALL, constantInt, type Expr, i32, intLanes, NONE, times } from '@tercet/wasm/internal';
import { table } from '../../flow/graph.ts';
import { BUFFER_ENTRY } from '../../layout/binding-layout.ts';
import { type Binding, constantScalars, valuePlace } from '../expressions.ts';
import type { Accesses } from '../memory/accesses.ts';
import { type Memory, MemoryPlace } from '../memory/memory-place.ts';
import { elementsOf, type Place } from '../places.ts';
import { constantOf } from '../values/operators.ts';
import { LANES_BYTES, type Program, type Roots } from './program.ts';
import { isLarge } from './survey.ts';

/** The lanes that may write at the current point: to their own variables, and to what others can see. */
export interface Writers {
  own(): Expr;
  visible(): Expr;
}

/** A value of any size that is all zeros. */
export class ZeroPlace implements Place {
  readonly type: DataType;

  constructor(type: DataType) {
    this.type = type;
  }

  member(index: number): Place {
    return new ZeroPlace((this.type as Extract<DataType, { kind: 'struct' }>).members[index].type);
  }

  element(): Place {
    return new ZeroPlace(elementsOf(this.type).element);
  }

  read(): Expr[] {
    return times(scalarCount(this.type), () => NONE);
  }

  write(): void {
    throw new TypeError('Only a variable can be written.');
  }
}

export class Memories {
  readonly frame: Memory;
  /** The frame, for the first value of a variable. No lane needs what was there before, so all of them write. */
  readonly freshFrame: Memory;
  readonly #program: Program;
  readonly #roots: Roots;
  readonly #accesses: Accesses;
  readonly #writers: Writers;
  /** The room for temporary values that is in use, and that which can be used again. */
  readonly #temporaries: MemoryPlace[] = [];
  readonly #spare: MemoryPlace[] = [];
  readonly #constants = new Map<readonly number[], Place>();

  constructor(program: Program, roots: Roots, accesses: Accesses, writers: Writers) {
    this.#program = program;
    this.#roots = roots;
    this.#accesses = accesses;
    this.#writers = writers;
    const lanes = { value: intLanes(0, 4, 8, 12), stride: 1 };
    this.frame = { accesses, base: roots.frame, lanes, scalarBytes: LANES_BYTES, writers: writers.own };
    this.freshFrame = { ...this.frame, writers: () => ALL };
  }

  /** The place in the frame that belongs to a variable, or to the result of a function. */
  inFrame(owner: object, type: DataType): MemoryPlace {
    return new MemoryPlace(this.frame, type, this.#program.offsetOf(owner, type));
  }

  /** A place in the frame that stays until the innermost `withTemporaries` ends. */
  temporary(type: DataType): MemoryPlace {
    const scalars = scalarCount(type);
    const spare = this.#spare.findIndex((place) => scalarCount(place.type) >= scalars);
    const [room] =
      spare < 0 ? [new MemoryPlace(this.frame, type, this.#program.allocate(scalars))] : this.#spare.splice(spare, 1);
    this.#temporaries.push(room);
    return new MemoryPlace(this.frame, type, room.offset);
  }

  withTemporaries<Result>(code: () => Result): Result {
    const outer = this.#temporaries.length;
    const result = code();
    this.#spare.push(...this.#temporaries.splice(outer));
    return result;
  }

  /** `values` are empty for zeros. A large constant is a table, with one word for each scalar. */
  constant(type: DataType, values: readonly number[]): Place {
    if (values.length === 0) return new ZeroPlace(type);
    const place = this.#constants.get(values) ?? this.#newConstant(type, values);
    this.#constants.set(values, place);
    return place;
  }

  #newConstant(type: DataType, values: readonly number[]): Place {
    if (!isLarge(type)) return valuePlace(constantScalars(type, values), type);
    const words = scalarSlots(type).map(({ scalar }, i) => constantInt(constantOf(scalar, values[i])) as number);
    const vectors = times(Math.ceil(words.length / 4), (i) => {
      const [a, b = 0, c = 0, d = 0] = words.slice(4 * i, 4 * i + 4);
      return intLanes(a, b, c, d);
    });
    return new MemoryPlace({ accesses: this.#accesses, base: table(vectors), scalarBytes: 4 }, type);
  }

  /** All the variables of the module, but for the private ones that are kept in locals. */
  globals(): Map<Variable, Binding> {
    const { stage, survey, workgroups } = this.#program;
    const globals = new Map<Variable, Binding>(this.#program.handles?.(this.#roots.table));
    for (const binding of stage.bindings) {
      globals.set(binding.variable, binding.variable.kind === 'handle' ? binding : this.#buffer(binding));
    }
    for (const [i, variable] of stage.workgroupVariables.entries()) {
      const base = i32.add(this.#roots.scratch, workgroups?.offsets[i] ?? 0);
      const memory = {
        accesses: this.#accesses,
        variable,
        base,
        lanes: workgroups?.lanes,
        writers: this.#writers.visible,
      };
      globals.set(variable, new MemoryPlace(memory, variable.type as DataType));
    }
    for (const { variable, initial } of stage.privates) {
      const type = variable.type as DataType;
      if (!survey.written.has(variable)) globals.set(variable, this.constant(type, initial));
      else if (survey.inMemory(variable)) globals.set(variable, this.inFrame(variable, type));
    }
    return globals;
  }

  /** WebGPU lets no other binding write to a buffer that is in use, so one that this stage does not write never changes. */
  #buffer(binding: ModuleBinding): MemoryPlace {
    const program = this.#program;
    const { variable } = binding;
    const field = (offset: number) => i32.load(this.#roots.table, program.layout(binding).offset + offset);
    const writers = () => {
      program.writesResources = true;
      return this.#writers.visible();
    };
    const memory: Memory = {
      accesses: this.#accesses,
      variable,
      base: field(BUFFER_ENTRY.address),
      bytes: field(BUFFER_ENTRY.size),
      ...(variable.access === 'read_write' && program.survey.written.has(variable) && { writers, shared: true }),
    };
    return new MemoryPlace(memory, variable.type as DataType);
  }
}
