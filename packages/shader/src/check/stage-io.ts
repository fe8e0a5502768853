/** The inputs and outputs of entry points. */
import { fail, unsupported } from '../errors/shader-error.ts';
import type { StageBuiltin, StageValue } from '../ir/shader.ts';
import type { Type } from '../ir/types.ts';
import type * as ast from '../syntax/ast.ts';
import { type Attributes, integerArgument, readAttributes } from './attributes.ts';
import { typeName } from './checked-type.ts';
import type { Context } from './context.ts';

export type Role = `${'vertex' | 'fragment'} ${'input' | 'output'}`;

export const IO_ATTRIBUTES = ['builtin', 'location', 'interpolate', 'invariant'];
export const MEMBER_ATTRIBUTES = [...IO_ATTRIBUTES, 'align', 'size'];

const BUILTINS = new Map<string, readonly [type: string, ...roles: Role[]]>([
  ['position', ['vec4<f32>', 'vertex output', 'fragment input']],
  ['vertex_index', ['u32', 'vertex input']],
  ['instance_index', ['u32', 'vertex input']],
  ['front_facing', ['bool', 'fragment input']],
  ['frag_depth', ['f32', 'fragment output']],
]);
const OTHER_BUILTINS = /^(?:sample_(?:index|mask)|clip_distances|primitive_index|\w*(?:invocation|group)\w*)$/;

function isFlat({ words: [kind, sampling] }: ast.Attribute): boolean {
  const flat = kind.name === 'flat';
  if (kind.name === 'linear') unsupported(kind.at, 'linear interpolation');
  if (!flat && kind.name !== 'perspective') fail('attribute', kind.at, 'expected perspective or flat');
  if (sampling && !(flat ? ['first', 'either'] : ['center']).includes(sampling.name)) {
    if (!flat && ['centroid', 'sample'].includes(sampling.name))
      unsupported(sampling.at, `${sampling.name} interpolation`);
    fail('attribute', sampling.at, `expected ${flat ? 'first or either' : 'center'}`);
  }
  return flat;
}

/** Checks the attributes of one parameter, result or member. Returns nothing if they make it no input or output. */
export function stageValue(context: Context, name: string, type: Type, attributes: Attributes): StageValue | undefined {
  const { builtin, location, interpolate, invariant } = attributes;
  const word = builtin?.words[0];
  if (interpolate && !location) fail('attribute', interpolate.at, '@interpolate needs @location');
  if (invariant && word?.name !== 'position') fail('attribute', invariant.at, '@invariant needs @builtin(position)');
  if (word) {
    if (location) fail('attribute', location.at, '@location cannot go with @builtin');
    if (OTHER_BUILTINS.test(word.name)) unsupported(word.at, `@builtin(${word.name})`);
    const [wanted] = BUILTINS.get(word.name) ?? fail('attribute', word.at, `there is no built-in value '${word.name}'`);
    if (typeName(type) !== wanted) fail('type', word.at, `${word.name} must be ${wanted}, not ${typeName(type)}`);
    return { name, type: type as StageValue['type'], builtin: word.name as StageBuiltin, flat: false };
  }
  if (!location) return undefined;
  if ((type.kind !== 'scalar' && type.kind !== 'vector') || type.scalar === 'bool') {
    fail('type', location.at, `@location needs a number or a vector of numbers, not ${typeName(type)}`);
  }
  return { name, type, location: integerArgument(context, location), flat: !!interpolate && isFlat(interpolate) };
}

/** The values that an entry point's parameters, or its result, stand for. */
export function stageValues(
  context: Context,
  fields: readonly ast.Field[],
  types: readonly Type[],
  role: Role,
): StageValue[] {
  const values: StageValue[] = [];
  const taken = new Set<string>();
  const add = ({ name, at }: ast.Word, type: Type, attributes: Attributes): void => {
    const value =
      stageValue(context, name, type, attributes) ?? fail('stage', at, `'${name}' needs @location or @builtin`);
    const { builtin, location } = value;
    const label = builtin ? `@builtin(${builtin})` : `@location(${location})`;
    if (taken.has(label)) fail('stage', at, `${label} is used twice`);
    if (builtin && !BUILTINS.get(builtin)?.includes(role)) fail('stage', at, `${label} cannot be a ${role}`);
    if (
      !builtin &&
      !value.flat &&
      value.type.scalar !== 'f32' &&
      (role === 'vertex output' || role === 'fragment input')
    ) {
      fail('stage', at, `'${name}' is an integer, so it needs @interpolate(flat)`);
    }
    taken.add(label);
    values.push(value);
  };
  fields.forEach((field, i) => {
    const type = types[i];
    const attributes = readAttributes(field.attributes, IO_ATTRIBUTES, `a ${role}`);
    if (type.kind === 'struct' && field.attributes.length === 0) {
      context.structs.get(type)?.members.forEach((member, j) => {
        add(member, type.members[j].type, readAttributes(member.attributes, MEMBER_ATTRIBUTES, 'a member'));
      });
    } else add(field, type, attributes);
  });
  return values;
}
