import {
  ALL,
  constantFloat,
  i32,
  ModuleBuilder,
  NONE,
  type Procedure,
  times,
  transpose,
  v128,
} from '@tercet/wasm/internal';
import { FlowWriter } from '../../flow/flow-writer.ts';
import { ofRun } from '../../flow/graph.ts';
import { DRAW, POSITION_PITCH, THREAD, VERTEX } from '../../layout/records.ts';
import type { Scalars } from '../../lowering/values/outcomes.ts';
import { isInside, project } from '../geometry/projection.ts';
import type { PipelineProgram } from './program.ts';
import { type ShadeKernel, writeShadeKernel } from './shade-kernel.ts';
import { outputOf } from './varyings.ts';

export interface PipelineKernel extends Omit<ShadeKernel, 'varyings'> {
  /** It exports `shadeVertices` and `shade`. */
  readonly module: ModuleBuilder;
  /** These have the same meaning as the fields of `DRAW`. */
  readonly vertexBytes: number;
  readonly flatOffset: number;
}

/**
 * Writes `shadeVertices(thread, draw, out, listEnd)`, which shades the listed vertices four at a time, and tells whether
 * any needs clipping. The fragment stage is written in the middle, since it decides which outputs are needed.
 */
function writeKernels(p: Procedure, module: ModuleBuilder, program: PipelineProgram): PipelineKernel {
  const [thread, draw, out, listEnd] = p.body.parameters;
  const [listed, state, scratch] = p.lets([thread, i32.load(draw, DRAW.state), i32.load(thread, THREAD.scratch)]);
  const table = i32.load(draw, DRAW.table);
  const { outputs, flow } = program.vertex({ module, draw, table, scratch, quad: listed, wanted: ALL });
  const { varyings, ...shade } = writeShadeKernel(module, program, outputs);

  const position = outputOf(outputs, 'position') as Scalars;
  const words = [...project(state, position), ...varyings.smooth, ...varyings.flat];
  const chunks = times(Math.ceil(words.length / 4), (chunk) =>
    transpose(times(4, (i) => words[4 * chunk + i] ?? NONE)),
  );
  const vertexBytes = 16 * chunks.length;
  const roots = [isInside(state, position), ...position, ...chunks.flat()];
  // Instances with no perspective are mostly sprites, whose four vertices are one turn.
  if (constantFloat(position[3]) === 1) ofRun(listed).alias = listed;
  const writer = new FlowWriter(p, { ...flow, outputs: roots, quadInputs: [[listed]], scratch });
  const allInside = p.let(ALL);
  writer.writeOnce();
  const turn = () => {
    const [[inside, ...results]] = writer.writeEachQuad();
    p.set(allInside, v128.and(allInside, inside));
    p.do(
      ...results
        .slice(0, 4)
        .map((component, i) => v128.store(listed, THREAD.clipPositions + i * POSITION_PITCH, component)),
      ...results.slice(4).map((chunk, i) => v128.store(out, (i & 3) * vertexBytes + 16 * (i >> 2), chunk)),
    );
    p.advance(out, 4 * vertexBytes);
    p.advance(listed, 16);
  };
  const more = i32.ltU(i32.sub(listed, thread), listEnd);
  // What depends on the instance alone, such as its matrix for normals, is computed again only when that changes.
  const run = () => {
    const instances = v128.load(listed, THREAD.instanceIndices);
    const first = p.let(instances);
    writer.writeEachRun();
    p.repeat(turn, i32.and(more, i32.eqz(v128.anyTrue(v128.xor(instances, first)))));
  };
  p.repeat(writer.hasRuns ? run : turn, more);
  p.return(program.clipsAll ? 1 : v128.anyTrue(v128.not(allInside)));

  const scratchBytes = Math.max(shade.scratchBytes, writer.scratchBytes);
  return { ...shade, module, scratchBytes, vertexBytes, flatOffset: VERTEX.bytes + 4 * varyings.smooth.length };
}

/** One module with vertex fetch, both stages, interpolation, sampler state and blending compiled into it. */
export function pipelineKernel(program: PipelineProgram): PipelineKernel {
  const module = new ModuleBuilder(program.checksTime);
  return writeKernels(module.add('shadeVertices', 4), module, program);
}
