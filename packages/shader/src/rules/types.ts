import { integerAttribute } from '../check/attributes.ts';
import { type CheckedType, isInteger, typeName } from '../check/checked-type.ts';
import type { TypeRules } from '../check/dialect.ts';
import { fail, unsupported } from '../errors/shader-error.ts';
import { alignOf, sizeOf } from '../ir/layout.ts';
import type { DataType } from '../ir/types.ts';
import type { Analysis } from './analysis.ts';
import { readAttributes } from './attributes.ts';
import { constantValues, misused, templateOf } from './names.ts';
import { checkData } from './profile.ts';
import { checkStageAttributes, MEMBER_ATTRIBUTES } from './stage-io.ts';

/** The types whose one template argument is a scalar. */
const TAKES_SCALAR = /^(?:vec\d|mat\dx\d|texture_2d)$/;

export function typeRules(analysis: Analysis): TypeRules {
  const { context, profile } = analysis;
  const depths = new Map<CheckedType, number>();
  return {
    typeName(expression) {
      if (expression.kind !== 'name') fail('type', expression.at, 'expected a type');
      const meaning = context.lookUp(expression);
      if (meaning ? meaning.kind !== 'type' : !profile.isType(expression.name)) misused(analysis, expression, 'type');
      const name = meaning ? '' : expression.name;
      if (name === 'array' && expression.template?.length === 1) unsupported(expression.at, 'an array with no size');
      if (name === 'ptr') {
        const [space, , access] = templateOf(expression, 2, 3);
        profile.addressSpace(context, space, access);
      } else templateOf(expression, name === 'array' ? 2 : TAKES_SCALAR.test(name) ? 1 : 0);
    },

    typeArgument({ name, at: outer }, type, at) {
      if (name === 'array' || name === 'ptr') {
        checkData(type, at, name === 'ptr' ? 'what a pointer points to' : 'an element of an array');
        return;
      }
      const scalar = type.kind === 'scalar' && !type.name ? type.scalar : undefined;
      if (name === 'texture_2d' && isInteger(scalar)) unsupported(outer, `texture_2d<${scalar}>`);
      if (!scalar || (scalar !== 'f32' && !name.startsWith('vec')))
        fail('type', at, `'${name}' cannot hold ${typeName(type)}`);
    },

    member(member, type) {
      checkData(type, member.type.at, 'a member');
      const attributes = readAttributes(analysis, member.attributes, MEMBER_ATTRIBUTES, 'a member');
      checkStageAttributes(analysis, member, type, attributes);
      const align = integerAttribute(context, member, 'align', alignOf(type as DataType)) ?? 0;
      if (align & (align - 1)) fail('layout', attributes.align?.at ?? member.at, '@align must be a power of two');
    },

    composite(type, parts, at) {
      const { limits, typeBytes } = profile;
      const depth = 1 + parts.reduce((most, part) => Math.max(most, depths.get(part) ?? 0), 0);
      if (depth > limits.nesting) fail('limit', at, `types are nested more than ${limits.nesting} deep`);
      if (sizeOf(type as DataType) > typeBytes) fail('limit', at, `this type is larger than ${typeBytes} bytes`);
      depths.set(type, depth);
    },

    integer(value, role, least) {
      const { type, at } = value;
      if (type.kind !== 'scalar' || !isInteger(type.scalar)) fail('type', at, `${role} must be an integer`);
      const [integer] = constantValues(value, role);
      if (integer < least || integer >= 2 ** 31) fail('constant', at, `${role} must be from ${least} to 2147483647`);
    },
  };
}
