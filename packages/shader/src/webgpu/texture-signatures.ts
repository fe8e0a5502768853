/** The overloads of the texture functions, worked out from the type of the texture. `Signatures` explains the letters. */
import type { CheckedType } from '../check/checked-type.ts';
import type { Resolution } from '../check/dialect.ts';
import { parseOverloads, pickOverload } from '../check/signatures.ts';
import type { BuiltinName, WebGpuBuiltinName } from '../ir/nodes.ts';
import type { TextureType } from '../ir/types.ts';

export type TextureFunction = BuiltinName<'texture'> | WebGpuBuiltinName<'texture'>;

/** Each string is the parameters and the result of one overload. A function with no result is given a bool. */
function overloadsFor(name: TextureFunction, texture: TextureType): string[] {
  const { dimension, sampleType, access, multisampled, external } = texture;
  const cube = dimension.startsWith('cube');
  const depth = sampleType === 'depth';
  const mipped = !access && !multisampled && !external;
  const filterable = mipped && (depth || sampleType === 'f32');
  const axes = dimension === '1d' ? '' : dimension.startsWith('2d') ? '2' : '3';
  const layer = dimension.endsWith('array') ? 'x' : '';
  const texel = depth ? 'f' : `${sampleType[0]}4`;
  const when = (applies: unknown, ...overloads: string[]): string[] => (applies ? overloads : []);
  const sampling = (extra: string, result = texel, first = ''): string[] => {
    const start = `${first} t s f${axes} ${layer} ${extra}`;
    return [`${start} ${result}`, ...when(axes && !cube, `${start} i${axes} ${result}`)];
  };

  switch (name) {
    case 'textureDimensions': {
      const size = `u${cube ? 2 : axes}`;
      return [`t ${size}`, ...when(mipped, `t x ${size}`)];
    }
    case 'textureNumLayers':
      return when(layer, 't u');
    case 'textureNumLevels':
      return when(mipped, 't u');
    case 'textureNumSamples':
      return when(multisampled, 't u');
    case 'textureLoad':
      return when(!cube && access !== 'write', `t x${axes} ${layer} ${mipped || multisampled ? 'x' : ''} ${texel}`);
    case 'textureStore':
      return when(access && access !== 'read', `t x${axes} ${layer} ${texel} b`);
    case 'textureSample':
      return when(filterable, ...sampling(''));
    case 'textureSampleBias':
      return when(filterable && !depth && axes, ...sampling('f'));
    case 'textureSampleGrad':
      return when(filterable && !depth && axes, ...sampling(`f${axes} f${axes}`));
    case 'textureSampleLevel':
      return when(filterable, ...sampling(depth ? 'x' : 'f'));
    case 'textureSampleCompare':
    case 'textureSampleCompareLevel':
      return when(filterable && depth, ...sampling('f'));
    case 'textureSampleBaseClampToEdge':
      return when(external || (filterable && !depth && dimension === '2d'), 't s f2 f4');
    case 'textureGather':
      return when(mipped && (cube || axes === '2'), ...(depth ? sampling('', 'f4') : sampling('', texel, 'x')));
    case 'textureGatherCompare':
      return when(filterable && depth, ...sampling('f', 'f4'));
  }
}

export function resolveTextureFunction(name: TextureFunction, types: readonly CheckedType[]): Resolution | undefined {
  const texture = types.find((type) => type.kind === 'texture');
  const sampler = types.find((type) => type.kind === 'sampler');
  if (!texture || name.includes('Compare') !== !!sampler?.comparison) return undefined;
  const overloads = overloadsFor(name, texture).flatMap((each) => parseOverloads(`any ${each}`.replace(/ +/g, ' ')));
  return pickOverload(overloads, types, false);
}
