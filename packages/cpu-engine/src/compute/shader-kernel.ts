import { type DataType, type SpecializedStage, sizeOf } from '@tercet/shader/internal';
import { clearBytes, type Expr, i32, type ModuleBuilder, type Procedure, roundUp } from '@tercet/wasm/internal';
import { Loop, reachable } from '../flow/graph.ts';
import { WorkgroupWriter } from '../flow/workgroup-writer.ts';
import type { BindingLayout } from '../layout/binding-layout.ts';
import { SCRATCH } from '../lowering/memory/scratch.ts';
import type { Scalars } from '../lowering/values/outcomes.ts';
import { Program, type Workgroups } from '../lowering/webgpu/program.ts';
import { lowerProgram } from '../lowering/webgpu/stage.ts';
import { countTurn } from '../lowering/webgpu/time-limit.ts';
import { byLane, computeInputs, type Packing } from './invocations.ts';
import { DISPATCH } from './records.ts';

/** A shader of up to this many nodes runs on two quads at once, to hide latency. */
const LARGEST_PAIRED = 600;
/** With more loads than this, as in a stencil, a second quad would only spill what they give. */
const MOST_PAIRED_LOADS = 20;

export interface ShaderKernel {
  /** What each quad needs of the scratch memory, and what each thread does. */
  readonly frameBytes: number;
  readonly scratchBytes: number;
  /** The work that a quad takes. With loops or calls there is no telling, and it is infinite. */
  readonly nodesPerQuad: number;
  readonly dependsOnOrder: boolean;
}

/** Lays out the variables of a unit's workgroups, and gives the bytes that they all take. */
function workgroupMemory({ workgroupVariables }: SpecializedStage, packing: Packing): Workgroups & { bytes: number } {
  let each = 0;
  const offsets = workgroupVariables.map(({ type }) => {
    const offset = SCRATCH.bytes + each;
    each += roundUp(sizeOf(type as DataType), 16);
    return offset;
  });
  const { quads, workgroups, invocations } = packing;
  const lanes =
    workgroups > 1 ? { value: byLane((lane) => each * Math.floor(lane / invocations)), stride: 1 } : undefined;
  return { offsets, lanes, quads, bytes: each * workgroups };
}

/** Runs `body` for `count` units from the one numbered `first`, with the locals `unit` holding its x, y and z. */
function forEachUnit(p: Procedure, [x, y, z]: readonly Expr[], body: () => void): void {
  const [, dispatch, first, count] = p.body.parameters;
  const [across, down] = [DISPATCH.across, DISPATCH.down].map((field) => i32.load(dispatch, field));
  const row = p.let(i32.divU(first, across));
  p.set(x, i32.remU(first, across));
  p.set(y, i32.remU(row, down));
  p.set(z, i32.add(i32.divU(row, down), i32.load(dispatch, DISPATCH.firstLayer)));
  const step = (id: Expr, end: Expr, carry: () => void) => {
    p.advance(id, 1);
    p.if(i32.eq(id, end), () => {
      p.set(id, 0);
      carry();
    });
  };
  p.repeat(() => {
    body();
    step(x, across, () => step(y, down, () => p.advance(z, 1)));
    p.advance(count, -1);
  }, count);
}

/** Adds `runUnits(scratch, dispatch, first, count)` to a module. */
export function writeShaderKernel(
  module: ModuleBuilder,
  stage: SpecializedStage,
  layout: BindingLayout,
  packing: Packing,
): ShaderKernel {
  const p = module.add('runUnits', 4);
  const [scratch, dispatch] = p.body.parameters;
  const local = () => p.let(0);
  const unit = [local(), local(), local()];
  const [quad, frame, frameBytes] = [local(), local(), local()];
  const workgroups = workgroupMemory(stage, packing);
  const program = new Program(stage, layout, module, workgroups);
  const { builtins, wanted } = computeInputs(packing, dispatch, unit, quad);
  const roots = { table: p.let(i32.load(dispatch, DISPATCH.table)), scratch, frame };
  const { effects } = lowerProgram(program, roots, {
    quad,
    wanted,
    input: ({ builtin }) => builtins[builtin ?? 'position'] as Scalars,
  });

  const { quads } = packing;
  const nodes = [...reachable(effects)];
  const repeats = program.functions.size > 0 || nodes.some(({ owner }) => owner instanceof Loop);
  const loads = nodes.filter(({ instruction }) => instruction.readsMemory).length;
  const paired = quads % 2 === 0 && nodes.length <= LARGEST_PAIRED && loads <= MOST_PAIRED_LOADS;
  const quadInputs = [[quad, frame] as const, ...(paired ? [[local(), local()] as const] : [])];
  const framesAt = SCRATCH.bytes + workgroups.bytes;
  const firstFrame = i32.add(scratch, framesAt);
  // Only a barrier makes the quads need their frames at the same time.
  const ownFrames = program.survey.summaryOf(stage.definition).synchronizes;
  const scratchTaken = program.frameBytes;
  const writer = new WorkgroupWriter(p, {
    effects,
    scratchTaken,
    quads,
    quadInputs,
    firstFrame,
    frameBytes,
    ownFrames,
  });
  p.set(frameBytes, i32.load(dispatch, DISPATCH.frameBytes));
  p.do(i32.store(scratch, SCRATCH.frameBytes, frameBytes));
  forEachUnit(p, unit, () => {
    if (module.checksTime) countTurn(p, scratch);
    if (workgroups.bytes > 0) p.do(clearBytes(i32.add(scratch, SCRATCH.bytes), workgroups.bytes));
    writer.writeWorkgroup();
  });
  const frames = ownFrames ? quads : quadInputs.length;
  return {
    frameBytes: writer.scratchBytes,
    scratchBytes: framesAt + frames * writer.scratchBytes,
    nodesPerQuad: repeats ? Infinity : nodes.length + 1,
    dependsOnOrder: program.dependsOnOrder,
  };
}
