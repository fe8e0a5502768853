import type { Draw, DrawCounts, Span } from '@tercet/cpu-engine/internal';
import type { BindGroup } from '../bindings/bind-group.ts';
import type { Buffer } from '../buffers/buffer.ts';
import { requireBelowLimit, requireWithinLimit } from '../capabilities/limits.ts';
import type { InvalidObject } from '../device/device-object.ts';
import { BindingEncoder } from '../encoding/binding-commands.ts';
import { indirectAddress } from '../encoding/indirect.ts';
import { UsageScope } from '../encoding/usage-scope.ts';
import { refuse, requireMultiple } from '../errors/fault.ts';
import { GPUBufferUsage } from '../idl/flags.ts';
import type { RenderPipeline } from '../pipelines/render-pipeline.ts';

/** What the pipelines and the bundles of a pass must suit. */
export interface RenderTarget {
  /** As `validateAttachmentLayout` words it. */
  readonly attachments: string;
  readonly depthReadOnly: boolean;
  readonly stencilReadOnly: boolean;
}

const INDEX_BYTES = { uint16: 2, uint32: 4 };

/**
 * The commands that a render pass and a bundle encoder share. Programs record thousands of draws for a frame, so a
 * draw checks only its counts, against what was worked out when the state last changed.
 */
export class RenderEncoder extends BindingEncoder {
  /** An invalid encoder has none, and runs no command. */
  target!: RenderTarget;
  readonly scope = new UsageScope();
  /** The list that draws are added to. */
  draws: Draw[] = [];
  /** Those that draw nothing count too. */
  drawCount = 0;
  #pipeline?: RenderPipeline;
  #indices?: Draw['indices'];
  /** Draws share this list, so a change replaces it. */
  #vertexBuffers: Draw['vertexBuffers'] = [];
  /** Whether the two counts below hold for the pipeline and the vertex buffers. */
  #buffersValidated = false;
  #mostVertices = 0;
  #mostInstances = 0;

  /** Forgets the pipeline, the bind groups, the immediate data and the buffers, as executing bundles does. */
  protected resetState(): void {
    this.groups = [];
    this.bound = [];
    this.immediates = undefined;
    this.#pipeline = undefined;
    this.#indices = undefined;
    this.#vertexBuffers = [];
  }

  override setBindGroup(index: number, given: BindGroup | InvalidObject | null, offsets: readonly number[]): void {
    super.setBindGroup(index, given, offsets);
    const group = this.groups[index];
    if (group) this.scope.addGroup(group);
  }

  setPipeline(given: RenderPipeline | InvalidObject): void {
    if (given === this.#pipeline) return;
    const pipeline = this.use(given);
    const { attachments, depthReadOnly, stencilReadOnly } = this.target;
    if (pipeline.attachments !== attachments)
      refuse(`${pipeline} draws to ${pipeline.attachments}, not to ${attachments}.`);
    if (pipeline.writesDepth && depthReadOnly) refuse(`${pipeline} writes depth, which is read-only here.`);
    if (pipeline.writesStencil && stencilReadOnly) refuse(`${pipeline} writes stencil, which is read-only here.`);
    this.#pipeline = pipeline;
    this.groupsValidated = false;
    this.#buffersValidated = false;
  }

  #input(buffer: Buffer, usage: number, offset: number, size: number | undefined): Span {
    this.use(buffer).requireUsage(usage);
    this.scope.addBuffer(buffer, 'read');
    return buffer.span(offset, size);
  }

  setIndexBuffer(buffer: Buffer, format: GPUIndexFormat, offset: number, length: number | undefined): void {
    requireMultiple('offset', offset, INDEX_BYTES[format]);
    const { address, size } = this.#input(buffer, GPUBufferUsage.INDEX, offset, length);
    this.#indices = { address, size, format };
  }

  setVertexBuffer(slot: number, buffer: Buffer | null, offset: number, size: number | undefined): void {
    requireBelowLimit(this.device.limits, 'maxVertexBuffers', slot, 'slot');
    requireMultiple('offset', offset, 4);
    if (!buffer && (offset || size)) refuse('with no buffer, offset and size must be 0.');
    const span = buffer ? this.#input(buffer, GPUBufferUsage.VERTEX, offset, size) : undefined;
    const earlier = this.#vertexBuffers[slot];
    if (span?.address === earlier?.address && span?.size === earlier?.size) return;
    const list = this.#vertexBuffers.slice();
    list[slot] = span;
    this.#vertexBuffers = list;
    this.#buffersValidated = false;
  }

  #validateBuffers(pipeline: RenderPipeline): void {
    this.#mostVertices = Infinity;
    this.#mostInstances = Infinity;
    for (const { slot, stepMode, arrayStride, lastStride } of pipeline.vertexSlots) {
      const span =
        this.#vertexBuffers[slot] ?? refuse(`${pipeline} needs a buffer in slot ${slot}. Call setVertexBuffer.`);
      let elements = 0;
      if (span.size >= lastStride)
        elements = arrayStride ? Math.floor((span.size - lastStride) / arrayStride) + 1 : Infinity;
      if (stepMode === 'vertex') this.#mostVertices = Math.min(this.#mostVertices, elements);
      else this.#mostInstances = Math.min(this.#mostInstances, elements);
    }
    this.#buffersValidated = true;
  }

  /** The specification's "valid to draw". */
  #validateState(): RenderPipeline {
    const pipeline = this.#pipeline ?? refuse('there is no pipeline. Call setPipeline.');
    if (this.groupsValidated && this.#buffersValidated) return pipeline;
    if (!this.groupsValidated) this.validateGroups(pipeline);
    if (!this.#buffersValidated) this.#validateBuffers(pipeline);
    const slots = this.groups.findLastIndex(Boolean) + this.#vertexBuffers.findLastIndex(Boolean) + 2;
    requireWithinLimit(this.device.limits, 'maxBindGroupsPlusVertexBuffers', slots, 'the number of slots in use');
    return pipeline;
  }

  #validateIndices(pipeline: RenderPipeline): NonNullable<Draw['indices']> {
    const indices = this.#indices ?? refuse('there is no index buffer. Call setIndexBuffer.');
    const { topology, stripIndexFormat } = pipeline.primitive;
    if (stripIndexFormat !== indices.format && (topology === 'triangle-strip' || topology === 'line-strip')) {
      refuse(`${pipeline} draws a strip, so its stripIndexFormat must be that of the indices, '${indices.format}'.`);
    }
    return indices;
  }

  #add({ kernels }: RenderPipeline, indices: Draw['indices'], counts: Draw['counts']): void {
    this.draws.push({ pipeline: kernels, groups: this.bound, vertexBuffers: this.#vertexBuffers, indices, counts });
  }

  draw(indexed: boolean, counts: DrawCounts): void {
    const pipeline = this.#validateState();
    const indices = indexed ? this.#validateIndices(pipeline) : undefined;
    const end = counts.first + counts.count;
    if (indices) {
      const held = Math.floor(indices.size / INDEX_BYTES[indices.format]);
      if (end > held) refuse(`the draw needs ${end} indices, but the index buffer holds ${held}.`);
    } else if (end > this.#mostVertices) {
      refuse(`the draw needs ${end} vertices, but a vertex buffer holds only ${this.#mostVertices}.`);
    }
    const instances = counts.firstInstance + counts.instances;
    if (instances > this.#mostInstances) {
      refuse(`the draw needs ${instances} instances, but a vertex buffer holds only ${this.#mostInstances}.`);
    }
    this.drawCount++;
    if (counts.count > 0 && counts.instances > 0) this.#add(pipeline, indices, counts);
  }

  drawIndirect(indexed: boolean, buffer: Buffer, offset: number): void {
    const pipeline = this.#validateState();
    const indices = indexed ? this.#validateIndices(pipeline) : undefined;
    const indirect = indirectAddress(this, this.scope, buffer, offset, indexed ? 5 : 4);
    this.drawCount++;
    this.#add(pipeline, indices, {
      indirect,
      allowsFirstInstance: this.device.features.has('indirect-first-instance'),
    });
  }
}
