/**
 * What a front gives the engine to compile for one pipeline. The parts that a front may not need are functions and
 * objects that it passes in, so that a bundle holds only those that it names.
 */

import type { StageVariable } from '@tercet/shader/internal';
import type { Callable, Expr, ModuleBuilder } from '@tercet/wasm/internal';
import type { FlowOptions } from '../../flow/flow-writer.ts';
import type { FlowExpr } from '../../flow/graph.ts';
import type { SampleCount } from '../../layout/records.ts';
import type { Scalars } from '../../lowering/values/outcomes.ts';
import type { SpanTraits } from '../spans/span-list.ts';
import type { DepthBias, SampleTests } from '../tiles/sample-test.ts';
import type { VertexGrid } from '../tiles/triangle-setup.ts';
import type { ColorTarget } from './color-output.ts';
import type { Varyings } from './varyings.ts';

/** Where in a kernel a stage is lowered. */
export interface StageSite {
  readonly module: ModuleBuilder;
  readonly draw: Expr;
  /** The address of the draw's table of bindings. */
  readonly table: Expr;
  readonly scratch: Expr;
  /** The local that the kernel's loop advances: the address of a `QUAD`, or the thread's plus a place in its lists. */
  readonly quad: Expr;
  /** The lanes that are real invocations. */
  readonly wanted: Expr;
}

export interface FragmentSite extends StageSite {
  readonly varyings: Varyings;
  /** Gives the inputs that are interpolated with perspective at the pixel's centre, or are flat, or tell the place. */
  input(value: StageVariable): Scalars;
  /** Every input that the stage is given must pass through this, which marks it if pixels may be packed. */
  mark(value: Expr): Expr;
}

export type StageOutputs = ReadonlyMap<StageVariable, Scalars>;

export interface StageGraph {
  readonly outputs: StageOutputs;
  /** The mask of the lanes that have discarded their fragment. */
  readonly discarded: Expr;
  /** For each sample, the mask of the lanes whose outputs leave it out. */
  readonly masked?: readonly Expr[];
  readonly flow?: Pick<FlowOptions, 'effects' | 'scratchTaken'>;
  readonly writesResources?: boolean;
}

/** What a fragment shader does besides giving colours. */
export interface FragmentTraits {
  readonly discards: boolean;
  readonly writesDepth: boolean;
  readonly writesResources?: boolean;
}

/** A fragment stage that is drawn as spans and discards nothing, with the values of `shade` that its graph is built on. */
export interface BlitSite extends SpanTraits {
  readonly module: ModuleBuilder;
  readonly program: PipelineProgram;
  readonly shade: Callable;
  readonly color: Scalars;
  readonly draw: FlowExpr;
  readonly triangle: FlowExpr;
  readonly position: readonly FlowExpr[];
  readonly wanted: Expr;
}

export interface BlitKernel {
  /** One whose rounding differs needs a `final` pass, and perhaps a target that is known to be opaque. */
  readonly needs: 'nothing' | 'final pass' | 'opaque final pass';
  readonly scratchBytes: number;
}

export interface PipelineProgram {
  vertex(site: StageSite): StageGraph;
  fragment(site: FragmentSite): StageGraph;
  /** May add `blit` to the module: a faster `shade`. */
  blit?(site: BlitSite): BlitKernel | undefined;
  /** Whether the shaders' loops must check the time limit themselves. */
  readonly checksTime?: boolean;
  /** Whether every primitive goes to the kernel in `DRAW.clipSlot`, even one that is wholly in view. */
  readonly clipsAll?: boolean;
  readonly grid: VertexGrid;
  readonly frontFace: GPUFrontFace;
  readonly cullMode: GPUCullMode;
  readonly samples: SampleCount;
  /** Whether the fragment stage runs for each sample, and not once for a pixel. */
  readonly shadesEachSample?: boolean;
  readonly bias?: DepthBias;
  tests(fragment: FragmentTraits): SampleTests;
  /** In the order in which they lie in a tile. */
  readonly targets: readonly ColorTarget[];
}
