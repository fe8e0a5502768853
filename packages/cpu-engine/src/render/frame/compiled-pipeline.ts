import type { FunctionTable } from '../../host/function-table.ts';
import { pipelineKernel } from '../../kernels/pipeline/pipeline-kernel.ts';
import type { BlitKernel, PipelineProgram } from '../../kernels/pipeline/program.ts';
import { spanKernel } from '../../kernels/spans/span-kernel.ts';
import { rasterKernel } from '../../kernels/tiles/raster-kernel.ts';
import { DRAW, SLOT } from '../../layout/records.ts';

export interface CompiledPipeline {
  /** The fields at the start of a `DRAW`, for a list of triangles. */
  readonly draw: Uint32Array;
  readonly vertexBytes: number;
  readonly scratchBytes: number;
  /** If present, a faster `DRAW.shadeSlot`. */
  readonly blit?: Pick<BlitKernel, 'needs'> & { readonly slot: number };
  /** The rasteriser for a scissor that cuts through quads. */
  splitRasterSlot(): number;
  release(): void;
}

export function compilePipeline(table: FunctionTable, program: PipelineProgram): CompiledPipeline {
  const { samples, grid, bias, frontFace, cullMode } = program;
  const { module, vertexBytes, flatOffset, scratchBytes, early, late, shades, opaque, spans, blit } =
    pipelineKernel(program);
  const slots = table.add(module, ['shadeVertices', 'shade', ...(blit ? ['blit'] : [])]);
  const coverages = program.shadesEachSample ? [0xf, 0xf0, 0xf00, 0xf000] : [-1];
  const traits = {
    samples,
    grid,
    test: early,
    bias,
    invocations: shades ? coverages : [],
    shadesAtOnce: late !== undefined,
  };
  const rasterSlot = (splitsQuads: boolean) =>
    spans
      ? table.fixed(spanKernel, { samples, grid, ...spans }, ['rasterizeSpans'])[0]
      : table.fixed(rasterKernel, { ...traits, splitsQuads }, ['rasterize'])[0];
  const keeps = (turn: GPUFrontFace) => (cullMode === (turn === frontFace ? 'front' : 'back') ? 0 : -1);
  const fields = {
    listSlot: SLOT.listVertices,
    vertexSlot: slots[0],
    clipSlot: SLOT.clipTriangles,
    rasterSlot: rasterSlot(false),
    shadeSlot: slots[1],
    vertexBytes,
    flatOffset,
    keepsClockwise: keeps('cw'),
    keepsCounterclockwise: keeps('ccw'),
    opaque: Number(opaque),
  };
  const draw = new Uint32Array(DRAW.firstTriangle / 4);
  for (const [name, value] of Object.entries(fields)) draw[DRAW[name as keyof typeof fields] / 4] = value;
  let splitSlot: number | undefined;
  return {
    draw,
    vertexBytes,
    scratchBytes,
    blit: blit && { slot: slots[2], needs: blit.needs },
    splitRasterSlot: () => (splitSlot ??= rasterSlot(true)),
    release: () => table.remove(slots),
  };
}
