import type * as engine from '@tercet/cpu-engine/internal';
import { needsFeature } from '../capabilities/features.ts';
import { DeviceObject, label } from '../device/device-object.ts';
import { refuse } from '../errors/fault.ts';
import { aspectFormat, type Format, textureFormat } from '../formats/texture-formats.ts';
import { dictionary } from '../idl/collections.ts';
import { type Converted, type Converter, enumeration, optional, refuseValue, uint32 } from '../idl/converters.ts';
import { flagNames, GPUTextureUsage } from '../idl/flags.ts';
import type { Texture } from './texture.ts';
import { validateFormatUsage } from './texture-descriptor.ts';

export const textureAspect = optional(enumeration('GPUTextureAspect', ['all', 'stencil-only', 'depth-only']), 'all');
export const viewDimension = enumeration('GPUTextureViewDimension', [
  '1d',
  '2d',
  '2d-array',
  'cube',
  'cube-array',
  '3d',
]);

const swizzle: Converter<string> = (value, name) =>
  /^[rgba01]{4}$/.test(`${value}`) ? `${value}` : refuseValue(value, name, 'four of r, g, b, a, 0 and 1');

export const viewDescriptor = dictionary('GPUTextureViewDescriptor', {
  label,
  format: optional(textureFormat),
  dimension: optional(viewDimension),
  usage: optional(uint32, 0),
  aspect: textureAspect,
  baseMipLevel: optional(uint32, 0),
  mipLevelCount: optional(uint32),
  baseArrayLayer: optional(uint32, 0),
  arrayLayerCount: optional(uint32),
  swizzle: optional(swizzle, 'rgba'),
});

type ViewDescriptor = Converted<typeof viewDescriptor>;

/** The dimensions whose views have a fixed number of layers. */
const LAYERS: Partial<Record<GPUTextureViewDimension, number>> = { '1d': 1, '2d': 1, '3d': 1, cube: 6 };

function resolveFormat(texture: Texture, { format, aspect }: ViewDescriptor): Format {
  const { format: own, viewFormats } = texture.descriptor;
  const natural = aspectFormat(own, aspect) ?? refuse(`'${own.name}' has no aspect '${aspect}'.`);
  if (!format || format === natural || (aspect === 'all' && viewFormats.includes(format))) return format ?? natural;
  return refuse(`format must be '${natural.name}' or one of the viewFormats of ${texture}, but is '${format.name}'.`);
}

function validateRange(what: string, first: number, count: number, total: number): void {
  if (count > 0 && first + count <= total) return;
  refuse(`the view has ${Math.max(count, 0)} ${what} from ${first}, but needs 1 or more of the texture's ${total}.`);
}

function validateDimension(texture: Texture, { dimension, layers }: engine.ViewDescription): void {
  const { dimension: own, sampleCount, size } = texture.descriptor;
  if (own !== (dimension === '1d' || dimension === '3d' ? dimension : '2d')) {
    refuse(`a ${own} texture cannot have a ${dimension} view.`);
  }
  if (sampleCount > 1 && dimension !== '2d') refuse('the view of a multisampled texture must be 2d.');
  const fixed = LAYERS[dimension];
  if (fixed && layers !== fixed) refuse(`arrayLayerCount must be ${fixed} in a ${dimension} view, but is ${layers}.`);
  if (!dimension.startsWith('cube')) return;
  if (layers % 6 !== 0) refuse(`arrayLayerCount must be a multiple of 6 in a cube-array view, but is ${layers}.`);
  if (size.width !== size.height) refuse(`the faces of a cube must be square, but are ${size.width}×${size.height}.`);
}

export class TextureView extends DeviceObject {
  readonly texture: Texture;
  /** That of its aspect. */
  readonly format: Format;
  readonly usage: number;
  readonly description: engine.TextureView;

  constructor(texture: Texture, descriptor: ViewDescriptor) {
    super(texture.device, 'texture view', descriptor.label);
    this.texture = this.device.use(texture);
    const own = texture.descriptor;
    const { aspect, baseMipLevel: firstLevel, baseArrayLayer: firstLayer } = descriptor;
    this.format = resolveFormat(texture, descriptor);
    this.usage = descriptor.usage || own.usage;
    if (this.usage & ~own.usage) refuse(`usage may have only flags that ${texture} has.`);
    if (own.usage & GPUTextureUsage.TRANSIENT_ATTACHMENT && this.usage !== own.usage) {
      refuse('the view of a transient texture must have all of its usage.');
    }
    validateFormatUsage(this.format, this.usage);
    if (descriptor.swizzle !== 'rgba') refuse(`swizzle ${needsFeature('texture-component-swizzle')}`);

    const dimension = descriptor.dimension ?? (texture.layers > 1 ? '2d-array' : own.dimension);
    const levels = descriptor.mipLevelCount ?? own.mipLevelCount - firstLevel;
    const layers = descriptor.arrayLayerCount ?? LAYERS[dimension] ?? texture.layers - firstLayer;
    validateRange('mip levels', firstLevel, levels, own.mipLevelCount);
    validateRange('layers', firstLayer, layers, texture.layers);
    const format = (aspect === 'all' ? this.format : own.format).name;
    this.description = { texture: texture.memory, format, dimension, aspect, firstLevel, levels, firstLayer, layers };
    validateDimension(texture, this.description);
  }

  override toString(): string {
    return this.label ? super.toString() : `the view of ${this.texture}`;
  }

  override requireAvailable(): void {
    this.texture.requireAvailable();
  }

  requireUsage(flag: number): void {
    if (!(this.usage & flag)) refuse(`${this} lacks the usage ${flagNames(GPUTextureUsage, flag)}.`);
  }

  /** Whether the views share a mip level and a layer. Aspects are the caller's concern. */
  overlaps(other: TextureView): boolean {
    const [a, b] = [this.description, other.description];
    return (
      this.texture === other.texture &&
      a.firstLevel < b.firstLevel + b.levels &&
      b.firstLevel < a.firstLevel + a.levels &&
      a.firstLayer < b.firstLayer + b.layers &&
      b.firstLayer < a.firstLayer + a.layers
    );
  }

  /** Whether it has all mip levels and layers of another view of its texture. */
  covers(other: TextureView): boolean {
    const [a, b] = [this.description, other.description];
    const levels = a.firstLevel <= b.firstLevel && a.firstLevel + a.levels >= b.firstLevel + b.levels;
    return levels && a.firstLayer <= b.firstLayer && a.firstLayer + a.layers >= b.firstLayer + b.layers;
  }
}
