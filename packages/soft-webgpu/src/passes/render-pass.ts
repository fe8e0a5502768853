import type * as engine from '@tercet/cpu-engine/internal';
import { requireWithinLimit } from '../capabilities/limits.ts';
import { type InvalidObject, label } from '../device/device-object.ts';
import type { Encoder } from '../encoding/encoder.ts';
import { refuse } from '../errors/fault.ts';
import { dictionary, sequence } from '../idl/collections.ts';
import { type Converted, nullable, optional, uint64 } from '../idl/converters.ts';
import { gpuQuerySet, type QuerySet, timestampWrites } from '../queries/query-set.ts';
import { type Attachments, colorAttachment, depthStencilAttachment, resolveAttachments } from './attachments.ts';
import type { RenderBundle } from './render-bundle.ts';
import { RenderEncoder } from './render-encoder.ts';

export const renderPassDescriptor = dictionary('GPURenderPassDescriptor', {
  label,
  colorAttachments: sequence(nullable(colorAttachment)),
  depthStencilAttachment: optional(depthStencilAttachment),
  occlusionQuerySet: optional(gpuQuerySet),
  timestampWrites,
  maxDrawCount: optional(uint64, 50_000_000),
});

export type RenderPassDescriptor = Converted<typeof renderPassDescriptor>;

const sameNumbers = (a: readonly number[], b: readonly number[]) => a.every((value, i) => value === b[i]);

export class RenderPass extends RenderEncoder {
  readonly #parent: Encoder;
  readonly #commands: engine.Command[];
  readonly #runs: engine.RenderPass['runs'][number][] = [];
  readonly #queries = new Set<number>();
  // `begin` sets these. If it fails, no command runs.
  #attachments!: Attachments;
  #passState!: engine.PassState;
  #maxDrawCount = 0;
  #querySet?: QuerySet;

  /** When it ends, it adds itself to `commands`. */
  constructor(parent: Encoder, label: string, commands: engine.Command[]) {
    super(parent.device, 'render pass', label, parent.recording);
    this.#parent = parent;
    this.#commands = commands;
  }

  begin(descriptor: RenderPassDescriptor): void {
    const { attachments, target } = resolveAttachments(
      this,
      descriptor.colorAttachments,
      descriptor.depthStencilAttachment,
    );
    const { width, height } = attachments;
    this.target = target;
    this.#attachments = attachments;
    this.#maxDrawCount = descriptor.maxDrawCount;
    this.#querySet = descriptor.occlusionQuerySet && this.use(descriptor.occlusionQuerySet);
    this.#passState = {
      viewport: [0, 0, width, height, 0, 1],
      scissor: [0, 0, width, height],
      blendConstant: [0, 0, 0, 0],
      stencilReference: 0,
      query: undefined,
    };
  }

  #endRun(): void {
    if (this.draws.length === 0) return;
    this.#runs.push({ state: this.#passState, draws: this.draws });
    this.draws = [];
  }

  #change(changes: Partial<engine.PassState>): void {
    this.#endRun();
    this.#passState = { ...this.#passState, ...changes };
  }

  setViewport(viewport: engine.PassState['viewport']): void {
    const [x, y, width, height, minDepth, maxDepth] = viewport;
    const { limits } = this.device;
    const reach = 2 * limits.maxTextureDimension2D;
    if (width < 0 || height < 0) refuse('width and height must not be negative.');
    requireWithinLimit(limits, 'maxTextureDimension2D', Math.max(width, height), 'a side of the viewport');
    if (Math.min(x, y) < -reach || Math.max(x + width, y + height) > reach - 1) {
      refuse(`the viewport must lie between ${-reach} and ${reach - 1}.`);
    }
    if (minDepth < 0 || maxDepth < minDepth || maxDepth > 1)
      refuse('minDepth and maxDepth must be in order, from 0 to 1.');
    if (!sameNumbers(viewport, this.#passState.viewport)) this.#change({ viewport });
  }

  setScissorRect(scissor: engine.PassState['scissor']): void {
    const [x, y, width, height] = scissor;
    const size = this.#attachments;
    if (x + width > size.width || y + height > size.height) {
      refuse(`${width}×${height} at (${x}, ${y}) does not fit in the attachments, of ${size.width}×${size.height}.`);
    }
    if (!sameNumbers(scissor, this.#passState.scissor)) this.#change({ scissor });
  }

  setBlendConstant(blendConstant: engine.Color): void {
    if (!sameNumbers(blendConstant, this.#passState.blendConstant)) this.#change({ blendConstant });
  }

  setStencilReference(reference: number): void {
    const stencilReference = reference & 0xff;
    if (stencilReference !== this.#passState.stencilReference) this.#change({ stencilReference });
  }

  beginOcclusionQuery(index: number): void {
    const query = (this.#querySet ?? refuse('the descriptor of the pass has no occlusionQuerySet.')).addressOf(index);
    if (this.#passState.query !== undefined) refuse('a query is still open. Call endOcclusionQuery first.');
    if (this.#queries.has(query)) refuse(`query ${index} has already been used in this pass.`);
    this.#queries.add(query);
    this.#change({ query });
  }

  endOcclusionQuery(): void {
    if (this.#passState.query === undefined) refuse('there is no query to end.');
    this.#change({ query: undefined });
  }

  executeBundles(bundles: readonly (RenderBundle | InvalidObject)[]): void {
    const { attachments, depthReadOnly, stencilReadOnly } = this.target;
    this.#endRun();
    for (const given of bundles) {
      const { target, scope, draws, drawCount } = this.use(given);
      if (target.attachments !== attachments) refuse(`${given} draws to ${target.attachments}, not to ${attachments}.`);
      if (depthReadOnly && !target.depthReadOnly) refuse(`${given} needs depthReadOnly, as the pass has it.`);
      if (stencilReadOnly && !target.stencilReadOnly) refuse(`${given} needs stencilReadOnly, as the pass has it.`);
      this.scope.merge(scope);
      this.drawCount += drawCount;
      if (draws.length > 0) this.#runs.push({ state: this.#passState, draws });
    }
    this.resetState();
  }

  end(): void {
    this.endPass(this.#parent, () => {
      if (this.#passState.query !== undefined) refuse('a query is still open. Call endOcclusionQuery first.');
      if (this.drawCount > this.#maxDrawCount) {
        refuse(`the pass has ${this.drawCount} draws, but its maxDrawCount is ${this.#maxDrawCount}.`);
      }
      this.#endRun();
      this.#commands.push({
        kind: 'renderPass',
        pass: { ...this.#attachments, queries: [...this.#queries], runs: this.#runs },
      });
    });
  }
}
