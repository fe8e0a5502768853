/**
 * Calls to functions that are not inlined. Each becomes a WebAssembly function of the `Roots`, with its arguments and
 * results in the frame. It is compiled once for each choice of the textures, samplers and memories that it is passed.
 */
import {
  type DataType,
  type Expression,
  type FunctionDefinition,
  type ModuleBinding,
  scalarCount,
} from '@tercet/shader/internal';
import { FlowWriter } from '../../flow/flow-writer.ts';
import { WorkgroupWriter } from '../../flow/workgroup-writer.ts';
import { constantInt, type Expr, ints } from '../../wasm/expression.ts';
import { i32, i32x4, v128 } from '../../wasm/instructions.ts';
import { ALL, times } from '../../wasm/lanes.ts';
import type { Procedure } from '../../wasm/procedure.ts';
import { type Binding, bind, valuePlace } from '../expressions.ts';
import { laneOffsets } from '../memory/address.ts';
import { MemoryPlace } from '../memory/memory-place.ts';
import { SCRATCH } from '../memory/scratch.ts';
import type { Place } from '../places.ts';
import { DISCARDED } from '../statements.ts';
import type { Scalars } from '../values/outcomes.ts';
import type { FunctionLowering } from './function-lowering.ts';
import { type CompiledFunction, LANES_BYTES, type Program, type Roots } from './program.ts';
import { isLarge, SIZE_OF_CALL } from './survey.ts';
import { countTurn } from './time-limit.ts';

/** How one argument is passed. */
interface Argument {
  /** What the function is compiled for. */
  readonly key: string;
  /** What goes through the frame. */
  readonly values: Scalars;
  /** What the parameter stands for in the function, which has loaded `values`. */
  receive(callee: FunctionLowering, values: Scalars): Binding;
  /** Run by the caller once all the arguments are evaluated, and after the call. */
  before?(): void;
  afterwards?(): void;
}

const endsInRuntimeArray = (type: DataType): boolean =>
  type.kind === 'struct'
    ? type.members.some((member) => endsInRuntimeArray(member.type))
    : type.kind === 'array' && type.count === 0;

function passAddress({ memory: { variable }, type, offset, indices }: MemoryPlace): Argument {
  const placeIn = (callee: FunctionLowering, ...at: [offset: number, indices?: MemoryPlace['indices']]) =>
    new MemoryPlace(
      variable ? (callee.bindings.get(variable) as MemoryPlace).memory : callee.memories.frame,
      type,
      ...at,
    );
  const name = variable?.name ?? '';
  // The length of a run-time array depends on where it starts.
  if (endsInRuntimeArray(type))
    return { key: `${name}+${offset}`, values: [], receive: (callee) => placeIn(callee, offset) };
  const isEven = indices.length === 0;
  return {
    key: isEven ? `${name}+` : `${name}[]`,
    values: [i32x4.add(laneOffsets(indices), ints(offset))],
    receive: (callee, [value]) => placeIn(callee, 0, [{ value: isEven ? v128.broadcast(value, 0) : value, stride: 1 }]),
  };
}

function pass(scope: FunctionLowering, expression: Expression): Argument {
  const { type } = expression;
  const bound = bind(scope, expression);
  if (type.kind === 'texture' || type.kind === 'sampler') {
    return { key: (bound as ModuleBinding).name, values: [], receive: () => bound };
  }
  const place = bound as Place;
  if (type.kind !== 'pointer' && !isLarge(type)) {
    return { key: '', values: place.read(scope.control.state), receive: (_, values) => valuePlace(values, type) };
  }
  if (place instanceof MemoryPlace && (place.memory.variable || place.memory === scope.memories.frame)) {
    return passAddress(place);
  }
  // WGSL lets no function write to a variable that it can reach in two ways, so a copy behaves as the variable would.
  const copy = scope.memories.inFrame(expression, place.type);
  return {
    ...passAddress(copy),
    before: () => scope.initialize(copy, place),
    afterwards: () => type.kind === 'pointer' && scope.copy(place, copy),
  };
}

const slotsFrom = (offset: number, count: number): number[] => times(count, (i) => offset + i * LANES_BYTES);

function resultCount({ result }: FunctionDefinition): number {
  return result && !isLarge(result) ? scalarCount(result) : 0;
}

/** Stores values in the frame, in all lanes. */
function storeInFrame({ memories, accesses }: FunctionLowering, offset: number, values: Scalars): void {
  const { base, lanes } = memories.frame;
  const address = { base, indices: lanes ? [lanes] : [] };
  accesses.store({ address, offsets: slotsFrom(offset, values.length), values, mask: ALL, shared: false });
}

/** Whether a function is called once for the whole workgroup, and not for each quad. */
function runsWorkgroup({ survey, workgroups }: Program, callee: FunctionDefinition): boolean {
  return survey.synchronizes(callee) && workgroups?.quads !== 1;
}

function writeBody(
  procedure: Procedure,
  program: Program,
  roots: Roots,
  effects: readonly Expr[],
  firstFrame?: Expr,
): void {
  const options = { effects, scratchTaken: program.frameBytes };
  let writer: FlowWriter;
  if (firstFrame) {
    const frameBytes = procedure.let(i32.load(roots.scratch, SCRATCH.frameBytes));
    const quads = program.workgroups?.quads as number;
    const quadInputs = [[procedure.let(0), roots.frame] as const];
    const workgroup = new WorkgroupWriter(procedure, {
      ...options,
      quads,
      quadInputs,
      firstFrame,
      frameBytes,
      ownFrames: true,
    });
    workgroup.writeWorkgroup();
    writer = workgroup;
  } else {
    writer = new FlowWriter(procedure, { ...options, outputs: [], quadInputs: [[roots.frame]], scratch: roots.frame });
    writer.writeOnce();
    writer.writeEachQuad();
  }
  program.frameBytes = writer.scratchBytes;
}

function compile(caller: FunctionLowering, callee: FunctionDefinition, args: readonly Argument[]): CompiledFunction {
  const { program } = caller;
  const count = args.reduce((sum, { values }) => sum + values.length, 2);
  const argumentsAt = program.allocate(count);
  const resultsAt = program.allocate(1 + resultCount(callee));
  let discards = false;
  const name = `${program.stage.stage} ${program.functionCount++} ${callee.name.replace(/\W/g, '?')}`;
  const call = program.module.define(name, (procedure, table, scratch, frame) => {
    const roots = { table, scratch, frame };
    const [active, wanted, ...values] = slotsFrom(argumentsAt, count).map((offset) => v128.load(frame, offset));
    const scope = caller.forCallee(roots, { active, wanted });
    const bindings = args.map((arg) => arg.receive(scope, values.splice(0, arg.values.length)));
    const results = scope.inline(callee, bindings).slice(0, resultCount(callee));
    discards = constantInt(scope.discarded) !== 0;
    if (discards) storeInFrame(scope, resultsAt, [scope.discarded]);
    if (results.length > 0) storeInFrame(scope, resultsAt + LANES_BYTES, results);
    if (program.module.checksTime) countTurn(procedure, scratch);
    writeBody(
      procedure,
      program,
      roots,
      scope.finish([]),
      runsWorkgroup(program, callee) ? procedure.let(frame) : undefined,
    );
  });
  return { call, argumentsAt, resultsAt, discards };
}

export function callFunction(
  scope: FunctionLowering,
  callee: FunctionDefinition,
  expressions: readonly Expression[],
): Scalars {
  const { program, roots, control, accesses } = scope;
  const args = expressions.map((expression) => pass(scope, expression));
  const key = args.map((arg) => arg.key).join();
  const variants = program.functions.get(callee) ?? new Map<string, CompiledFunction>();
  const compiled = variants.get(key) ?? compile(scope, callee, args);
  program.functions.set(callee, variants.set(key, compiled));

  const { call, argumentsAt, resultsAt, discards } = compiled;
  const { writers } = scope;
  const masks = [program.needsHelpers ? control.active : writers, writers];
  for (const { before } of args) before?.();
  storeInFrame(scope, argumentsAt, [...masks, ...args.flatMap(({ values }) => values)]);
  const { table, scratch, frame } = roots;
  // At a barrier, the local of the frame holds the first of the workgroup.
  if (runsWorkgroup(program, callee)) scope.barrier((procedure) => procedure.do(call(table, scratch, frame)));
  else
    accesses.effects.perform([table, scratch, frame], SIZE_OF_CALL, (procedure, locals) =>
      procedure.do(call(...locals)),
    );
  for (const { afterwards } of args) afterwards?.();

  const slots = slotsFrom(resultsAt, 1 + resultCount(callee));
  const [discarded, ...results] = accesses.effects.read(frame, (base) =>
    slots.map((offset) => v128.load(base, offset)),
  );
  if (discards) control.state.set(DISCARDED, [v128.or(scope.discarded, discarded)]);
  return results;
}
