import { ByteWriter } from './byte-writer.ts';
import { type Expr, type Instruction, type Operand, scalar, unique, VECTOR_CONSTANT } from './expression.ts';
import { OPCODE, TYPE_CODE } from './function-body.ts';
import { Procedure } from './procedure.ts';

/** 64 KiB pages: all that 32 bits address. */
export const MAX_PAGES = 65536;

const MAX_PARAMETERS = 6;
const HEADER = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const SECTION = { custom: 0, type: 1, import: 2, function: 3, global: 6, export: 7, code: 10 };
const CALL: Instruction = { code: [OPCODE.call], result: 'i32' };
const CALL_INDIRECT: Instruction = { code: [OPCODE.callIndirect], result: 'i32' };

/** Builds a call. */
export type Callable = (...args: Operand[]) => Expr;

/** Calls the function, perhaps of another module, in a slot of the thread's table. */
export function callSlot(slot: Operand, ...args: Operand[]): Expr {
  return unique(CALL_INDIRECT, [...args, slot].map(scalar), [args.length, 0]);
}

/** For a module that `checksTime`. An imported function comes before the module's own. */
export const checkTime = (): Expr => unique(CALL, [], [0]);

/** A module that imports `env.memory`, and `env.table` if it calls through that. It exports each of its functions by name. */
export class ModuleBuilder {
  /** Whether it imports `env.checkTime`, which throws to end a kernel that has passed its time limit. */
  readonly checksTime: boolean;
  readonly #functions: { name: string; procedure: Procedure }[] = [];

  constructor(checksTime = false) {
    this.checksTime = checksTime;
  }

  /** A function for the caller to write. */
  add(name: string, parameterCount: number): Procedure {
    const procedure = new Procedure(parameterCount);
    this.#functions.push({ name, procedure });
    return procedure;
  }

  /** The function has as many parameters as `write` has after its first. */
  define(name: string, write: (procedure: Procedure, ...parameters: Expr[]) => void): Callable {
    const procedure = this.add(name, write.length - 1);
    write(procedure, ...procedure.body.parameters);
    return this.callable(procedure);
  }

  /** For one of this module's functions. */
  callable(procedure: Procedure): Callable {
    const index = this.#functions.findLastIndex((each) => each.procedure === procedure) + Number(this.checksTime);
    return (...args) => unique(CALL, args.map(scalar), [index]);
  }

  compile(sharedMemory: boolean): WebAssembly.Module {
    const functions = this.#functions;
    const out = new ByteWriter().bytes(HEADER);
    const list = (count: number, entry: (to: ByteWriter, index: number) => void) => {
      const entries = new ByteWriter().unsigned(count);
      for (let i = 0; i < count; i++) entry(entries, i);
      return entries.written;
    };
    const section = (id: number, count: number, entry: (to: ByteWriter, index: number) => void) =>
      out.byte(id).sized(list(count, entry));

    // Type n takes n parameters.
    section(SECTION.type, MAX_PARAMETERS + 1, (to, n) =>
      to.byte(0x60).sized(new Array(n).fill(TYPE_CODE.i32)).sized([TYPE_CODE.i32]),
    );
    // In V8 a table keeps alive every instance that imports it, so a shader's module that did would never be freed.
    const usesTable = functions.some(({ procedure }) => procedure.body.usesTable);
    const first = Number(this.checksTime);
    section(SECTION.import, first + (usesTable ? 2 : 1), (to, i) => {
      to.name('env');
      if (i < first) to.name('checkTime').bytes([0, 0]);
      else if (i > first) to.name('table').bytes([1, 0x70, 0, 0]);
      else
        to.name('memory')
          .bytes([2, sharedMemory ? 3 : 1, 0])
          .unsigned(MAX_PAGES);
    });
    section(SECTION.function, functions.length, (to, i) => to.byte(functions[i].procedure.body.parameters.length));
    section(SECTION.global, 1, (to) =>
      to.bytes([TYPE_CODE.v128, 1, ...VECTOR_CONSTANT.code, ...new Uint8Array(16), OPCODE.end]),
    );
    section(SECTION.export, functions.length, (to, i) =>
      to
        .name(functions[i].name)
        .byte(0)
        .unsigned(first + i),
    );
    section(SECTION.code, functions.length, (to, i) => to.sized(functions[i].procedure.body.encode()));
    // Names show in profiles and stack traces.
    const names = list(functions.length, (to, i) => to.unsigned(first + i).name(functions[i].name));
    out.byte(SECTION.custom).sized(new ByteWriter().name('name').byte(1).sized(names).written);
    return new WebAssembly.Module(new Uint8Array(out.written));
  }
}
