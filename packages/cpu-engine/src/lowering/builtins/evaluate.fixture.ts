import { ModuleBuilder, v128 } from '@tercet/wasm/internal';

/**
 * Compiles an operation on scalars to a JavaScript function. `kinds` has `f`, `i` or `u` for each operand and then
 * for the result.
 */
export function evaluator(kinds: string, operation) {
  const operands = kinds.length - 1;
  const builder = new ModuleBuilder();
  builder.define('run', (procedure) => {
    const values = Array.from({ length: operands }, (_, i) => v128.loadSplat(0, 4 * i));
    procedure.do(v128.store32(0, 4 * operands, operation(...values)));
  });
  const memory = new WebAssembly.Memory({ initial: 1, maximum: 1 });
  const { run } = new WebAssembly.Instance(builder.compile(false), { env: { memory } }).exports;
  const views = {
    f: new Float32Array(memory.buffer),
    i: new Int32Array(memory.buffer),
    u: new Uint32Array(memory.buffer),
  };
  return (...args: number[]): number => {
    for (const [i, value] of args.entries()) views[kinds[i]][i] = value;
    run();
    return views[kinds[operands]][operands];
  };
}
