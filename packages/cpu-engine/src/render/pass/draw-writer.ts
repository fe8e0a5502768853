import type { BoundGroups } from '../../bindings/binding.ts';
import type { Heap } from '../../host/heap.ts';
import { TOPOLOGIES } from '../../kernels/geometry/topologies.ts';
import { CONTROL, DRAW, FINE_GRID_BITS, STATE } from '../../layout/records.ts';
import type { TextureView } from '../../textures/texture.ts';
import type { FrameWriter } from '../frame/frame-writer.ts';
import { writeViewport } from '../frame/viewport.ts';
import type { RenderPipeline, RenderVariant } from '../pipeline/render-pipeline.ts';
import type { Draw, DrawCounts, PassState, RenderPass } from './render-pass.ts';

/** With `unclippedDepth`, depth is clipped only this far out, where it would soon overflow. */
const DEPTH_GUARD = 2 ** 40;

/** The counts of a draw, or none if its indirect arguments are not valid. */
function countsOf({ words }: Heap, { counts, indices }: Draw, indexBytes: number): DrawCounts | undefined {
  if (!('indirect' in counts)) return counts;
  const at = counts.indirect / 4;
  const [count, instances, first] = [words[at], words[at + 1], words[at + 2]];
  const firstInstance = words[at + (indices ? 4 : 3)];
  if (firstInstance !== 0 && !counts.allowsFirstInstance) return undefined;
  if (indices && (first + count) * indexBytes > indices.size) return undefined;
  return { count, instances, first, baseVertex: indices ? words[at + 3] : 0, firstInstance };
}

/** The first pixel as x and y, and the one after the last, that are in the scissor and have their centre in view. */
function pixelsOf({ viewport, scissor }: PassState): number[] {
  const inView = (edge: number) => Math.ceil(edge - 0.5);
  return [
    ...[0, 1].map((axis) => Math.max(scissor[axis], inView(viewport[axis]))),
    ...[0, 1].map((axis) => Math.min(scissor[axis] + scissor[axis + 2], inView(viewport[axis] + viewport[axis + 2]))),
  ];
}

/** Writes the draws of a pass, with their `STATE` records and their tables of bindings. */
export class DrawWriter {
  /** The bits of `USES` of the draws so far. */
  uses = 0;
  dependsOnOrder = false;
  /** The storage textures that they may write to. */
  readonly writtenViews = new Set<TextureView>();
  readonly #heap: Heap;
  readonly #frame: FrameWriter;
  #nextRecord: number;
  /** What the next draw can share with the last one. */
  #pipeline?: RenderPipeline;
  #groups?: BoundGroups;
  #variant!: RenderVariant;
  #table = 0;
  /** For the current run: its pixels, and its `STATE` with depth clipped and unclipped, or 0 until one is needed. */
  #pixels: readonly number[] = [];
  readonly #states = [0, 0];

  constructor(heap: Heap, frame: FrameWriter, { runs }: RenderPass) {
    this.#heap = heap;
    this.#frame = frame;
    let bytes = 0;
    for (const { state, draws } of runs) {
      bytes += 2 * STATE.bytes;
      for (let i = 0; i < draws.length; i++) bytes += draws[i].pipeline.bindings(state.query !== undefined).bytes;
    }
    this.#nextRecord = frame.allocate(bytes);
  }

  writeRun(state: PassState, draws: readonly Draw[]): void {
    this.#pixels = pixelsOf(state);
    const [left, top, right, bottom] = this.#pixels;
    if (left >= right || top >= bottom) return;
    this.#pipeline = undefined;
    this.#states.fill(0);
    for (let i = 0; i < draws.length; i++) this.#writeDraw(draws[i], state);
  }

  #take(bytes: number): number {
    this.#nextRecord += bytes;
    return this.#nextRecord - bytes;
  }

  #writeState({ viewport, blendConstant, stencilReference, query }: PassState, unclipped: boolean): number {
    const address = this.#take(STATE.bytes);
    writeViewport(this.#heap, address, viewport, FINE_GRID_BITS, unclipped ? [-DEPTH_GUARD, DEPTH_GUARD] : [0, 1]);
    this.#heap.floats.set(blendConstant, (address + STATE.blendConstant) / 4);
    this.#heap.write(address, STATE, { stencilReference: stencilReference & 255, query });
    return address;
  }

  #bind({ pipeline, groups }: Draw, state: PassState): void {
    const bindings = pipeline.bindings(state.query !== undefined);
    this.#pipeline = pipeline;
    this.#groups = groups;
    // Finding the variant may grow the heap, so it comes before `words` is read.
    this.#variant = bindings.variant(groups);
    this.#table = this.#take(bindings.bytes);
    bindings.write(this.#heap.words, this.#table, groups);
    this.uses |= pipeline.uses;
    this.dependsOnOrder ||= this.#variant.dependsOnOrder;
    if (this.#variant.writesResources) for (const view of bindings.writtenViews(groups)) this.writtenViews.add(view);
  }

  #writeDraw(draw: Draw, state: PassState): void {
    const { pipeline, indices } = draw;
    const { topology, unclippedDepth } = pipeline.description;
    const indexBytes = indices ? (indices.format === 'uint16' ? 2 : 4) : 0;
    const counts = countsOf(this.#heap, draw, indexBytes);
    const { corners, step } = TOPOLOGIES[topology];
    if (!counts || counts.count < corners || counts.instances === 0) return;
    if (pipeline !== this.#pipeline || draw.groups !== this.#groups) this.#bind(draw, state);
    this.#states[Number(unclippedDepth)] ||= this.#writeState(state, unclippedDepth);

    const at = this.#frame.addDraw(this.#variant, Math.floor((counts.count - corners) / step) + 1, counts.instances);
    const { words } = this.#heap;
    words[at + DRAW.listSlot / 4] = pipeline.listSlot(indexBytes);
    words[at + DRAW.first / 4] = indices ? indices.address + counts.first * indexBytes : counts.first;
    words[at + DRAW.indexBytes / 4] = indexBytes;
    words[at + DRAW.baseVertex / 4] = counts.baseVertex;
    words[at + DRAW.firstInstance / 4] = counts.firstInstance;
    words[at + DRAW.state / 4] = this.#states[Number(unclippedDepth)];
    words[at + DRAW.table / 4] = this.#table;
    this.#writeBuffers(draw, at);

    const pixels = this.#pixels;
    for (let axis = 0; axis < 2; axis++) {
      words[at + DRAW.low / 4 + axis] = pixels[axis];
      words[at + DRAW.high / 4 + axis] = pixels[axis + 2] - 1;
    }
    const splitsQuads = (pixels[0] | pixels[1] | pixels[2] | pixels[3]) & 1;
    if (splitsQuads) words[at + DRAW.rasterSlot / 4] = this.#variant.splitRasterSlot();
  }

  #writeBuffers({ pipeline, vertexBuffers }: Draw, at: number): void {
    const { words } = this.#heap;
    const { buffers } = pipeline.description;
    for (let slot = 0; slot < buffers.length; slot++) {
      const layout = buffers[slot];
      const span = vertexBuffers[slot];
      if (!layout || !span) continue;
      const spare = span.size - pipeline.elementBytes[slot];
      words[at + DRAW.buffers / 4 + slot] = spare < 0 ? CONTROL.zeros : span.address;
      words[at + DRAW.lastElements / 4 + slot] = spare > 0 && layout.arrayStride > 0 ? spare / layout.arrayStride : 0;
    }
  }
}
