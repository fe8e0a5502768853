/** The built-in functions on every type of texture. */

import type { AnyBuiltinName, BuiltinName, TextureType, WebGpuBuiltinName } from '@tercet/shader/internal';
import { constantInt, type Expr, f32x4, floats, i32, i32x4, NONE, roundToInt } from '@tercet/wasm/internal';
import { encodeTexel, type TexelFormat } from '../../formats/texel-format.ts';
import { sampledFormatNamed } from '../../formats/texture-formats.ts';
import { type SamplerTraits, VIEW_ENTRY, type ViewTraits } from '../../layout/binding-layout.ts';
import { CUBE_FACES, LEVEL } from '../../layout/texture-layout.ts';
import { locateTexel, storeLane } from '../../texturing/access.ts';
import { compared } from '../../texturing/comparison.ts';
import { levelAt } from '../../texturing/levels.ts';
import { type Detail, gatherView, isCube, type Lookup, sampleView, type ViewSource } from '../../texturing/lookup.ts';
import { loadWords } from '../../texturing/texels.ts';
import { convert, scalarKindOf, type Typed } from '../values/operators.ts';
import type { Scalars } from '../values/outcomes.ts';
import { clampedLevel, lastLevel } from './texture.ts';

export interface BoundTexture {
  readonly type: TextureType;
  readonly traits: ViewTraits;
  /** The address of the table of bindings, and the place in it of the view's `VIEW_ENTRY`. */
  readonly table: Expr;
  readonly entry: number;
}

/** Loads and stores that keep the order of the program. */
export interface OrderedMemory {
  /** Gives what `load` builds. Each of its loads must take its address from the `base` that it is given. */
  read(base: Expr, load: (base: Expr) => Scalars): Scalars;
  /**
   * Runs the stores that `store` builds for each lane, whose address is `base` plus that lane of `offsets`. They may
   * reach 64 bytes past it. Nothing is written for a lane that is not in `mask`, or whose effects do not count.
   */
  scatter(base: Expr, offsets: Expr, mask: Expr, store: (address: Expr, lane: number) => readonly Expr[]): void;
}

export interface TextureCall {
  readonly name: AnyBuiltinName;
  readonly texture: BoundTexture;
  readonly sampler?: SamplerTraits;
  /** The arguments that are neither the texture nor the sampler, in order. */
  readonly args: readonly Typed[];
  /** The lanes that need a result. The others may hold anything, and must not make a load leave the texture. */
  readonly active: Expr;
  /** How many loops the call is in. */
  readonly loopDepth: number;
  /** For `textureStore`, and for `textureLoad` on a `read_write` texture. */
  readonly memory: OrderedMemory;
}

function sourceOf({ type, traits, table, entry }: BoundTexture): ViewSource {
  const shape = i32.load(table, (traits.shapedLike ?? entry) + VIEW_ENTRY.header);
  const format = sampledFormatNamed(traits.format);
  return { ...traits, format, dimension: type.dimension, shape, texels: i32.load(table, entry + VIEW_ENTRY.texels) };
}

const isArray = ({ texture }: TextureCall): boolean => texture.type.dimension.endsWith('array');

/** A depth texture has one channel. */
const channelsOf = ({ texture }: TextureCall, channels: Scalars): Scalars =>
  texture.type.sampleType === 'depth' ? channels.slice(0, 1) : channels;

/** Layers, whole cubes or samples. */
function imageCount(texture: ViewSource): Expr {
  const images = levelAt(texture, NONE).field(LEVEL.images);
  return isCube(texture) ? roundToInt(f32x4.mul(f32x4.convertS(images), 1 / CUBE_FACES)) : images;
}

function clampedLayer(texture: ViewSource, { type, values: [layer] }: Typed): Expr {
  return i32x4.minU(scalarKindOf(type) === 'i32' ? i32x4.maxS(layer, 0) : layer, i32x4.sub(imageCount(texture), 1));
}

/** Reads coordinates, then a layer if it is an array, then `ownCount` arguments of the function's own, then an offset. */
function lookupOf(call: TextureCall, ownCount: number): { lookup: Lookup; own: readonly Typed[] } {
  const texture = sourceOf(call.texture);
  const [{ values }, ...rest] = call.args;
  const layer = isArray(call) ? clampedLayer(texture, rest.shift() as Typed) : undefined;
  const sampler = call.sampler as SamplerTraits;
  const lookup = { ...call, texture, sampler, coordinates: values, layer, offset: rest[ownCount]?.values };
  if (values.length > 1) return { lookup, own: rest };
  return { lookup: { ...lookup, sampler: { ...sampler, wrapV: 'clamp' }, coordinates: [values[0], NONE] }, own: rest };
}

function comparingLookupOf(call: TextureCall): Lookup {
  const { lookup, own } = lookupOf(call, 1);
  const { texture, sampler } = lookup;
  const format = compared(texture.format, sampler.compare as GPUCompareFunction, own[0].values[0]);
  return { ...lookup, texture: { ...texture, format } };
}

type TextureBuiltin = (call: TextureCall) => Scalars;

function sampling(ownCount: number, detailOf: (own: readonly Typed[]) => Detail): TextureBuiltin {
  return (call) => {
    const { lookup, own } = lookupOf(call, ownCount);
    return channelsOf(call, sampleView(lookup, detailOf(own)));
  };
}

const FIRST_LEVEL: Detail = { from: 'level', level: floats(0) };

/** The coordinates and the layer of a load or a store, and the argument after them. */
function positionOf(call: TextureCall): { position: Expr[]; next?: Scalars } {
  const count = isArray(call) ? 2 : 1;
  return { position: call.args.slice(0, count).flatMap(({ values }) => values), next: call.args[count]?.values };
}

function textureLoad(call: TextureCall): Scalars {
  const texture = sourceOf(call.texture);
  const { multisampled, access } = call.texture.type;
  const { position, next: [index] = [NONE] } = positionOf(call);
  const located = multisampled
    ? locateTexel(levelAt(texture, NONE), [...position, index])
    : locateTexel(clampedLevel(texture, index), position);
  const load = (texels: Expr) => loadWords({ ...texture, texels }, located.index);
  const words = access === 'read_write' ? call.memory.read(texture.texels, load) : load(texture.texels);
  // Dividing gives the nearest float, which multiplying by the reciprocal may miss by a bit.
  return channelsOf(
    call,
    texture.format.unpack(words).map((channel) => f32x4.div(channel, texture.format.one)),
  );
}

function textureStore(call: TextureCall): Scalars {
  const texture = sourceOf(call.texture);
  const { position, next } = positionOf(call);
  const { index, inside } = locateTexel(levelAt(texture, NONE), position);
  const words = encodeTexel(texture.format as TexelFormat, next as Scalars);
  const offsets = i32x4.shl(index, Math.log2(texture.format.bytes));
  call.memory.scatter(texture.texels, offsets, inside, (address, lane) => storeLane(words, address, lane));
  return [];
}

function textureDimensions({ texture, args }: TextureCall): Scalars {
  const { size, field } = clampedLevel(sourceOf(texture), args[0]?.values[0] ?? NONE);
  const { dimension } = texture.type;
  return [...size.map(roundToInt), field(LEVEL.images)].slice(0, dimension === '1d' ? 1 : dimension === '3d' ? 3 : 2);
}

const BUILTINS: Readonly<Record<BuiltinName<'texture'> | WebGpuBuiltinName<'texture'>, TextureBuiltin>> = {
  textureDimensions,
  textureLoad,
  textureStore,
  textureNumLayers: ({ texture }) => [imageCount(sourceOf(texture))],
  textureNumSamples: ({ texture }) => [imageCount(sourceOf(texture))],
  textureNumLevels: ({ texture }) => [i32x4.add(lastLevel(sourceOf(texture)), 1)],
  textureSample: sampling(0, () => ({ from: 'quad' })),
  textureSampleBias: sampling(1, ([bias]) => ({ from: 'quad', bias: bias.values[0] })),
  textureSampleGrad: sampling(2, ([across, down]) => ({ from: 'gradients', steps: [across.values, down.values] })),
  textureSampleLevel: sampling(1, ([{ type, values }]) => ({
    from: 'level',
    level: scalarKindOf(type) === 'f32' ? values[0] : convert(values[0], scalarKindOf(type), 'f32'),
  })),
  textureSampleCompare: (call) => sampleView(comparingLookupOf(call), { from: 'quad' }),
  textureSampleCompareLevel: (call) => sampleView(comparingLookupOf(call), FIRST_LEVEL),
  textureSampleBaseClampToEdge(call) {
    const { lookup } = lookupOf(call, 0);
    const sampler: SamplerTraits = { ...lookup.sampler, wrapU: 'clamp', wrapV: 'clamp', lodRange: undefined };
    return sampleView({ ...lookup, sampler }, FIRST_LEVEL);
  },
  textureGather(call) {
    if (call.texture.type.sampleType === 'depth') return gatherView(lookupOf(call, 0).lookup, 0);
    const [channel, ...args] = call.args;
    return gatherView(lookupOf({ ...call, args }, 0).lookup, constantInt(channel.values[0]) as number);
  },
  textureGatherCompare: (call) => gatherView(comparingLookupOf(call), 0),
};

/** `textureStore` gives no scalars. */
export const callTextureBuiltin = (call: TextureCall): Scalars => BUILTINS[call.name as keyof typeof BUILTINS](call);
