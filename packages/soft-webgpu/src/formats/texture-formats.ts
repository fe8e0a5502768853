// The specification's tables of what each texture format can do.
import { needsFeature } from '../capabilities/features.ts';
import { refuse } from '../errors/fault.ts';
import { type Converter, refuseValue } from '../idl/converters.ts';

export type Aspect = 'color' | 'depth' | 'stencil';

/**
 * `render`: it may be an attachment. `blend` includes being the target of a resolve. `storage`: it may be a read-only
 * or a write-only storage texture.
 */
type Ability = 'render' | 'multisample' | 'blend' | 'storage' | 'read-write';

export interface Format {
  readonly name: GPUTextureFormat;
  readonly aspects: readonly Aspect[];
  readonly abilities: readonly Ability[];
  /** The width and the height of a block, in texels. */
  readonly blockSize: number;
  /** 0 if no buffer can hold its texels. */
  readonly blockBytes: number;
  /** How many of red, green, blue and alpha a colour attachment has. */
  readonly channels: number;
}

const BLENDED: Ability[] = ['render', 'multisample', 'blend'];
const UNBLENDED: Ability[] = ['render', 'multisample'];

const COLOR_FORMATS: [blockBytes: number, abilities: Ability[], ...names: GPUTextureFormat[]][] = [
  [1, BLENDED, 'r8unorm'],
  [1, UNBLENDED, 'r8uint', 'r8sint'],
  [1, [], 'r8snorm'],
  [2, BLENDED, 'rg8unorm', 'r16float'],
  [2, UNBLENDED, 'rg8uint', 'rg8sint', 'r16uint', 'r16sint'],
  [2, [], 'rg8snorm'],
  [4, [...BLENDED, 'storage'], 'rgba8unorm'],
  [4, BLENDED, 'rgba8unorm-srgb', 'bgra8unorm', 'bgra8unorm-srgb', 'rg16float', 'rgb10a2unorm'],
  [4, [...UNBLENDED, 'storage'], 'rgba8uint', 'rgba8sint'],
  [4, UNBLENDED, 'rg16uint', 'rg16sint', 'rgb10a2uint'],
  [4, [...UNBLENDED, 'storage', 'read-write'], 'r32float'],
  [4, ['render', 'storage', 'read-write'], 'r32uint', 'r32sint'],
  [4, ['storage'], 'rgba8snorm'],
  [4, BLENDED, 'rg11b10ufloat'],
  [4, [], 'rgb9e5ufloat'],
  [8, [...BLENDED, 'storage'], 'rgba16float'],
  [8, [...UNBLENDED, 'storage'], 'rgba16uint', 'rgba16sint'],
  [8, ['render', 'storage'], 'rg32uint', 'rg32sint', 'rg32float'],
  [16, ['render', 'storage'], 'rgba32uint', 'rgba32sint', 'rgba32float'],
  [8, [], 'bc1-rgba-unorm', 'bc1-rgba-unorm-srgb', 'bc4-r-unorm', 'bc4-r-snorm'],
  [16, [], 'bc2-rgba-unorm', 'bc2-rgba-unorm-srgb', 'bc3-rgba-unorm', 'bc3-rgba-unorm-srgb'],
  [16, [], 'bc5-rg-unorm', 'bc5-rg-snorm', 'bc6h-rgb-ufloat', 'bc6h-rgb-float'],
  [16, [], 'bc7-rgba-unorm', 'bc7-rgba-unorm-srgb'],
];

const DEPTH_STENCIL_FORMATS: [name: GPUTextureFormat, blockBytes: number, ...aspects: Aspect[]][] = [
  ['stencil8', 1, 'stencil'],
  ['depth16unorm', 2, 'depth'],
  ['depth24plus', 0, 'depth'],
  ['depth24plus-stencil8', 0, 'depth', 'stencil'],
  ['depth32float', 4, 'depth'],
];

function colorFormat(name: GPUTextureFormat, blockBytes: number, abilities: Ability[]): Format {
  const channels = new Set(name.replace(/[a-z]+(-srgb)?$/, '').match(/[rgba]/g)).size;
  return { name, aspects: ['color'], abilities, blockSize: name.startsWith('bc') ? 4 : 1, blockBytes, channels };
}

const FORMATS: ReadonlyMap<string, Format> = new Map(
  [
    ...COLOR_FORMATS.flatMap(([bytes, abilities, ...names]) =>
      names.map((name) => colorFormat(name, bytes, abilities)),
    ),
    ...DEPTH_STENCIL_FORMATS.map(([name, blockBytes, ...aspects]): Format => {
      return { name, aspects, abilities: UNBLENDED, blockSize: 1, blockBytes, channels: 0 };
    }),
  ].map((format) => [format.name, format]),
);

/** The names of the formats that each optional feature brings. */
const FEATURE_FORMATS: [GPUFeatureName, RegExp][] = [
  ['texture-compression-bc', /^bc/],
  ['texture-compression-etc2', /^(etc2|eac)-/],
  ['texture-compression-astc', /^astc-/],
  ['texture-formats-tier1', /^(r|rg|rgba)16[us]norm$/],
  ['depth32float-stencil8', /^depth32float-stencil8$/],
];

const featureOf = (name: string) => FEATURE_FORMATS.find(([, names]) => names.test(name))?.[0];

/** No device can have a format that is missing from the tables, so it is refused here with the same TypeError. */
export const textureFormat: Converter<Format> = (value, name) => {
  const format = FORMATS.get(`${value}`);
  if (format) return format;
  const feature = featureOf(`${value}`);
  if (!feature || feature === 'texture-compression-bc') return refuseValue(value, name, 'a GPUTextureFormat');
  throw new TypeError(`${name}: '${value}' ${needsFeature(feature)}`);
};

/** The specification's "validate texture format required features". */
export function requireFormatFeatures(features: ReadonlySet<string>, formats: (Format | null | undefined)[]): void {
  for (const format of formats) {
    const feature = format && featureOf(format.name);
    if (feature && !features.has(feature)) throw new TypeError(`The format '${format.name}' ${needsFeature(feature)}`);
  }
}

/** For a format that is to be an attachment. */
export function requireRenderFeatures(features: ReadonlySet<string>, { name }: Format): void {
  const feature = 'rg11b10ufloat-renderable';
  if (name === 'rg11b10ufloat' && !features.has(feature)) refuse(`drawing to '${name}' ${needsFeature(feature)}`);
}

export const formatNamed = (name: GPUTextureFormat): Format => FORMATS.get(name) as Format;
export const can = (format: Format, ability: Ability): boolean => format.abilities.includes(ability);
export const has = (format: Format, aspect: Aspect): boolean => format.aspects.includes(aspect);

/** Whether the formats are equal, or differ only in `-srgb`. Such formats may view and copy each other's texels. */
export const areCompatible = (a: Format, b: Format): boolean =>
  a.name.replace('-srgb', '') === b.name.replace('-srgb', '');

/** The format of the chosen aspects, unless the format lacks them. */
export function aspectFormat(format: Format, aspect: GPUTextureAspect): Format | undefined {
  if (aspect === 'all') return format;
  if (!has(format, aspect === 'depth-only' ? 'depth' : 'stencil')) return undefined;
  return format.aspects.length === 1 ? format : formatNamed(aspect === 'depth-only' ? 'depth24plus' : 'stencil8');
}

/** What a shader reads from the format, or writes to it. */
export function scalarOf({ name }: Format): 'f32' | 'i32' | 'u32' {
  if (name.endsWith('uint') || name === 'stencil8') return 'u32';
  return name.endsWith('sint') ? 'i32' : 'f32';
}

/** The sample types of the bindings that may hold a view of this format. */
export function sampleTypesOf(format: Format, features: ReadonlySet<string>): GPUTextureSampleType[] {
  if (has(format, 'depth')) return ['depth', 'unfilterable-float'];
  const scalar = scalarOf(format);
  if (scalar !== 'f32') return [scalar === 'u32' ? 'uint' : 'sint'];
  const filterable = !format.name.endsWith('32float') || features.has('float32-filterable');
  return filterable ? ['float', 'unfilterable-float'] : ['unfilterable-float'];
}
