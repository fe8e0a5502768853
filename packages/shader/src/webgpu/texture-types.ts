import { type CheckedType, typeName } from '../check/checked-type.ts';
import type { Context } from '../check/context.ts';
import { resolveType } from '../check/resolve-type.ts';
import { fail } from '../errors/shader-error.ts';
import type { Access, TextureDimension, TextureType } from '../ir/types.ts';
import { templateOf } from '../rules/names.ts';
import { enumerant } from '../rules/profile.ts';
import type * as ast from '../syntax/ast.ts';

export const TEXTURE_NAME =
  /^texture_(?:external|(?:depth_)?(?:multisampled_2d|(?:2d|cube)(?:_array)?)|[13]d|storage_(?:[123]d|2d_array))$/;
/** A shader may name any of these. Whether the device can store to one is decided when a pipeline is made. */
const TEXEL_FORMAT =
  /^(?:(?:r|rg|rgba)(?:(?:8|16)[us]norm|(?:8|16|32)[us]int|(?:16|32)float)|bgra8unorm|rgb10a2u(?:int|norm)|rg11b10ufloat)$/;

export function accessMode(context: Context, expression: ast.Expression): Access {
  const name = enumerant(context, expression);
  if (name === 'read' || name === 'write' || name === 'read_write') return name;
  fail('type', expression.at, 'expected an access mode: read, write or read_write');
}

/** Resolves a name that matches `TEXTURE_NAME`. */
export function resolveTexture(context: Context, expression: ast.Name): CheckedType {
  const { name } = expression;
  const dimension = (/(?:[123]d|cube).*/.exec(name)?.[0].replace('_', '-') ?? '2d') as TextureDimension;
  const shape = {
    kind: 'texture',
    dimension,
    ...(name.includes('multisampled') && { multisampled: true as const }),
  } as const;
  if (name.includes('storage')) {
    const [first, second] = templateOf(expression, 2);
    const format = enumerant(context, first);
    if (!TEXEL_FORMAT.test(format))
      fail('type', first.at, 'expected the format of a storage texture, such as rgba8unorm');
    const access = accessMode(context, second);
    const sampleType = format.endsWith('uint') ? 'u32' : format.endsWith('sint') ? 'i32' : 'f32';
    return { ...shape, name: `${name}<${format}, ${access}>`, sampleType, format, access };
  }
  if (name.includes('depth') || name.includes('external')) {
    templateOf(expression);
    return name.includes('depth')
      ? { ...shape, name, sampleType: 'depth' }
      : { ...shape, name, sampleType: 'f32', external: true };
  }
  const [argument] = templateOf(expression, 1);
  const type = resolveType(context, argument);
  if (type.kind !== 'scalar' || type.scalar === 'bool' || type.name) {
    fail('type', argument.at, `'${name}' cannot hold ${typeName(type)}`);
  }
  return { ...shape, name: `${name}<${type.scalar}>`, sampleType: type.scalar as TextureType['sampleType'] };
}
