// The attachments of a render pass.
import type * as engine from '@tercet/cpu-engine/internal';
import { requireWithinLimit } from '../capabilities/limits.ts';
import { refuse, within } from '../errors/fault.ts';
import { validateAttachmentLayout } from '../formats/attachment-layout.ts';
import { can, formatNamed, has } from '../formats/texture-formats.ts';
import { dictionary } from '../idl/collections.ts';
import { boolean, type Converted, enumeration, float, optional, uint32 } from '../idl/converters.ts';
import { GPUTextureUsage } from '../idl/flags.ts';
import { color } from '../idl/geometry.ts';
import { useView, type ViewSource, viewSource } from '../textures/gpu-texture.ts';
import type { TextureView } from '../textures/texture-view.ts';
import type { RenderEncoder, RenderTarget } from './render-encoder.ts';

const loadOp = enumeration('GPULoadOp', ['load', 'clear']);
const storeOp = enumeration('GPUStoreOp', ['store', 'discard']);

export const colorAttachment = dictionary('GPURenderPassColorAttachment', {
  view: viewSource,
  depthSlice: optional(uint32),
  resolveTarget: optional(viewSource),
  clearValue: optional(color, { r: 0, g: 0, b: 0, a: 0 }),
  loadOp,
  storeOp,
});

export const depthStencilAttachment = dictionary('GPURenderPassDepthStencilAttachment', {
  view: viewSource,
  depthClearValue: optional(float),
  depthLoadOp: optional(loadOp),
  depthStoreOp: optional(storeOp),
  depthReadOnly: boolean,
  stencilClearValue: optional(uint32, 0),
  stencilLoadOp: optional(loadOp),
  stencilStoreOp: optional(storeOp),
  stencilReadOnly: boolean,
});

type ColorAttachment = Converted<typeof colorAttachment>;
type DepthStencilAttachment = Converted<typeof depthStencilAttachment>;

const isTransient = ({ usage }: TextureView) => (usage & GPUTextureUsage.TRANSIENT_ATTACHMENT) !== 0;
const samplesOf = ({ texture }: TextureView) => texture.descriptor.sampleCount;
const sizeOf = ({ texture, description }: TextureView) => texture.levelSize(description.firstLevel);

function operations<T>(view: TextureView, load: GPULoadOp, store: GPUStoreOp, value: T): engine.Operations<T> {
  if (isTransient(view) && (load !== 'clear' || store !== 'discard')) {
    refuse(`${view} is transient, so it must be cleared and discarded.`);
  }
  return { clear: load === 'clear' ? value : undefined, store: store === 'store' };
}

/** Validates attachments one by one, against those before them, and adds them to the usage scope of the pass. */
class AttachmentList {
  readonly #pass: RenderEncoder;
  /** The first attachment, with whose size and sample count the others must agree. */
  first?: TextureView;
  readonly #written: { view: TextureView; slice: number }[] = [];

  constructor(pass: RenderEncoder) {
    this.#pass = pass;
  }

  #renderable(source: ViewSource): TextureView {
    const view = this.#pass.use(useView(this.#pass.device, source));
    view.requireUsage(GPUTextureUsage.RENDER_ATTACHMENT);
    const { levels, layers } = view.description;
    if (levels > 1 || layers > 1) refuse(`${view} must have one mip level and one layer. Choose them in createView.`);
    if (view.format.aspects.length < view.texture.descriptor.format.aspects.length) {
      refuse(`${view} must have all aspects of its texture.`);
    }
    this.first ??= view;
    const [own, wanted] = [sizeOf(view), sizeOf(this.first)];
    if (own.width !== wanted.width || own.height !== wanted.height) {
      refuse(`${view} is ${own.width}×${own.height}, but the first attachment is ${wanted.width}×${wanted.height}.`);
    }
    return view;
  }

  #attachment(source: ViewSource): TextureView {
    const view = this.#renderable(source);
    const wanted = samplesOf(this.first ?? view);
    if (samplesOf(view) !== wanted) refuse(`${view} must have the sampleCount of the first attachment, ${wanted}.`);
    return view;
  }

  #write(view: TextureView, slice: number): void {
    if (this.#written.some((earlier) => earlier.slice === slice && earlier.view.overlaps(view))) {
      refuse(`${view} is already an attachment of this pass.`);
    }
    this.#written.push({ view, slice });
    this.#pass.scope.addView(view, 'an attachment');
  }

  #resolveTarget(view: TextureView, source: ViewSource): engine.TextureView {
    const target = this.#renderable(source);
    if (samplesOf(view) === 1 || samplesOf(target) > 1)
      refuse('view must be multisampled, and resolveTarget must not.');
    if (target.description.dimension === '3d' || isTransient(target))
      refuse('resolveTarget cannot be 3d or transient.');
    if (target.format !== view.format) refuse(`resolveTarget must have the format of view, '${view.format.name}'.`);
    if (!can(view.format, 'blend')) refuse(`'${view.format.name}' cannot be resolved.`);
    this.#write(target, 0);
    return target.description;
  }

  color(given: ColorAttachment): engine.ColorAttachment {
    const view = this.#attachment(given.view);
    const { depthSlice: slice = 0, clearValue } = given;
    if ((view.description.dimension === '3d') !== (given.depthSlice !== undefined)) {
      refuse('depthSlice must be given for a 3d view, and for no other.');
    }
    const slices = sizeOf(view).depthOrArrayLayers;
    if (slice >= slices) refuse(`depthSlice is ${slice}, but ${view} has ${slices} slices.`);
    this.#write(view, slice);
    const value = [clearValue.r, clearValue.g, clearValue.b, clearValue.a] as const;
    const { clear, store } = operations(view, given.loadOp, given.storeOp, value);
    const resolve = given.resolveTarget && this.#resolveTarget(view, given.resolveTarget);
    return { view: view.description, slice, resolve, clear, store };
  }

  #aspect(view: TextureView, given: DepthStencilAttachment, aspect: 'depth' | 'stencil', value: number) {
    const [load, store] = [given[`${aspect}LoadOp`], given[`${aspect}StoreOp`]];
    const written = has(view.format, aspect) && !given[`${aspect}ReadOnly`];
    this.#pass.scope.addView(view, written ? 'an attachment' : 'read', [aspect]);
    if (written && load && store) return operations(view, load, store, value);
    if (!written && !load && !store) return undefined;
    const names = `${aspect}LoadOp and ${aspect}StoreOp`;
    return refuse(
      written
        ? `'${view.format.name}' has ${aspect}: give ${names}, or set ${aspect}ReadOnly.`
        : `${names} must be left out when ${aspect} is read-only, or when the format has none.`,
    );
  }

  depthStencil(given: DepthStencilAttachment): engine.DepthStencilAttachment {
    const view = this.#attachment(given.view);
    const { depthClearValue = Number.NaN } = given;
    if (given.depthLoadOp === 'clear' && !(depthClearValue >= 0 && depthClearValue <= 1)) {
      refuse("with the depthLoadOp 'clear', depthClearValue must be from 0 to 1.");
    }
    return {
      view: view.description,
      depth: this.#aspect(view, given, 'depth', depthClearValue),
      stencil: this.#aspect(view, given, 'stencil', given.stencilClearValue & 0xff),
    };
  }
}

export type Attachments = Omit<engine.RenderPass, 'queries' | 'runs'>;

export function resolveAttachments(
  pass: RenderEncoder,
  givenColors: readonly (ColorAttachment | null)[],
  givenDepth: DepthStencilAttachment | undefined,
): { attachments: Attachments; target: RenderTarget } {
  const { limits } = pass.device;
  requireWithinLimit(limits, 'maxColorAttachments', givenColors.length, 'the number of colour attachments');
  const list = new AttachmentList(pass);
  const colors = givenColors.map((each, i) =>
    each ? within(`colorAttachments[${i}]`, () => list.color(each)) : undefined,
  );
  const depthStencil = givenDepth && within('depthStencilAttachment', () => list.depthStencil(givenDepth));
  const samples = list.first ? samplesOf(list.first) : 1;
  const layout = validateAttachmentLayout(pass.device, {
    colors: colors.map((each) => each && formatNamed(each.view.format)),
    depthStencil: depthStencil && formatNamed(depthStencil.view.format),
    sampleCount: samples,
  });
  const { width, height } = sizeOf(list.first as TextureView);
  const { depthReadOnly = false, stencilReadOnly = false } = givenDepth ?? {};
  return {
    attachments: { width, height, samples: samples as 1 | 4, colors, depthStencil },
    target: { attachments: layout, depthReadOnly, stencilReadOnly },
  };
}
