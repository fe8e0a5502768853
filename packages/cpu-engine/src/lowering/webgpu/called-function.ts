import { type Expr, i32, type Procedure, v128 } from '@tercet/wasm/internal';
import { FlowWriter } from '../../flow/flow-writer.ts';
import { WorkgroupWriter } from '../../flow/workgroup-writer.ts';
import { SCRATCH } from '../memory/scratch.ts';
import { type CalledFunction, storeInFrame } from './calls.ts';
import { FunctionLowering } from './function-lowering.ts';
import type { Program, Roots } from './program.ts';
import { countTurn } from './time-limit.ts';

function writeForQuad(p: Procedure, program: Program, { frame }: Roots, effects: readonly Expr[]): FlowWriter {
  const writer = new FlowWriter(p, {
    effects,
    scratchTaken: program.frameBytes,
    outputs: [],
    quadInputs: [[frame]],
    scratch: frame,
  });
  writer.writeOnce();
  writer.writeEachQuad();
  return writer;
}

function writeForWorkgroup(
  p: Procedure,
  program: Program,
  { scratch, frame }: Roots,
  effects: readonly Expr[],
): FlowWriter {
  const writer = new WorkgroupWriter(p, {
    effects,
    scratchTaken: program.frameBytes,
    quads: program.workgroups?.quads as number,
    quadInputs: [[p.let(0), frame]],
    firstFrame: p.let(frame),
    frameBytes: p.let(i32.load(scratch, SCRATCH.frameBytes)),
    ownFrames: true,
  });
  writer.writeWorkgroup();
  return writer;
}

/** Lowers the body of a function that is not inlined, and writes its code. */
export function writeCalledFunction(program: Program, called: CalledFunction): void {
  const { definition, procedure, argumentSlots, resultSlots } = called;
  const [table, scratch, frame] = procedure.body.parameters;
  const roots = { table, scratch, frame };
  const [active, wanted, ...values] = argumentSlots.map((offset) => v128.load(frame, offset));
  const scope = new FunctionLowering(program, roots, frame, { active, wanted });
  const args = called.args.map((arg) => arg.receive(scope, values.splice(0, arg.values.length)));
  const results = scope.inline(definition, args);
  storeInFrame(scope, resultSlots, [scope.discarded, ...results].slice(0, resultSlots.length));
  if (program.module.checksTime) countTurn(procedure, scratch);
  const write = called.runsWorkgroup ? writeForWorkgroup : writeForQuad;
  program.frameBytes = write(procedure, program, roots, scope.finish([])).scratchBytes;
}
