import type { BuiltinName, Type } from '@tercet/shader/internal';
import type { GlslWriter } from './glsl-writer.ts';

/** Takes the index of the texture and perhaps of the sampler, then the types and the text of the other arguments. */
export function emitTextureCall(
  writer: GlslWriter,
  name: BuiltinName<'texture'>,
  [texture, sampler]: readonly number[],
  types: readonly Type[],
  args: readonly string[],
): string {
  // A load or a query uses a pair that is there anyway, so a pipeline needs no more units than validation counts.
  const pair = writer.sampler(texture, sampler ?? writer.shader.textures[texture].samplers[0]);
  const clampLevel = (level: string): string => `int(min(${level}, uint(${pair.levels} - 1)))`;
  const sizeAt = (level: string): string => `uvec2(max(textureSize(${pair.name}, 0) >> ${level}, 1))`;
  if (name === 'textureNumLevels') return `uint(${pair.levels})`;
  if (name === 'textureDimensions') return sizeAt(args[0] ? clampLevel(`uint(${args[0]})`) : '0');
  if (name === 'textureLoad') {
    const body = `int level = ${clampLevel('b')}; return texelFetch(${pair.name}, ivec2(min(a, ${sizeAt('level')} - 1u)), level);`;
    return `${writer.helper(name, 'vec4', ['uvec2', 'uint'], body)}(uvec2(${args[0]}), uint(${args[1]}))`;
  }
  const last = types[types.length - 1];
  const offset = last.kind === 'vector' && last.scalar === 'i32' ? 'Offset' : '';
  if (name === 'textureSampleBias') {
    return `texture${offset}(${[pair.name, args[0], ...args.slice(2), `clamp(${args[1]}, -16.0, 15.99)`].join(', ')})`;
  }
  const kind = { textureSample: '', textureSampleLevel: 'Lod', textureSampleGrad: 'Grad' }[name];
  return `texture${kind}${offset}(${[pair.name, ...args].join(', ')})`;
}
