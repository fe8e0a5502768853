/** The rules on the inputs and outputs of entry points. */
import { integerAttribute } from '../check/attributes.ts';
import { type CheckedType, scalarOf, typeName } from '../check/checked-type.ts';
import { stageFields } from '../check/stage-io.ts';
import { fail, unsupported } from '../errors/shader-error.ts';
import type { Type } from '../ir/types.ts';
import type * as ast from '../syntax/ast.ts';
import type { Analysis } from './analysis.ts';
import { type Attributes, readAttributes } from './attributes.ts';
import type { Role } from './profile.ts';

const IO_ATTRIBUTES = ['builtin', 'location', 'interpolate', 'invariant'];
export const MEMBER_ATTRIBUTES = ['builtin', 'location', 'interpolate', 'invariant', 'align', 'size'];
const OTHER_BUILTINS = /^(?:sample_(?:index|mask)|clip_distances|primitive_index|\w*(?:invocation|group)\w*)$/;
/** The work that one input or output counts as. Many entry points may share one long struct. */
const FIELD_WORK = 64;

/** Checks the attributes of one parameter, result or member. Returns the one that makes it an input or an output. */
export function checkStageAttributes(
  { context, profile }: Analysis,
  field: ast.Field,
  type: CheckedType,
  { builtin, location, interpolate, invariant }: Attributes,
): string | undefined {
  const word = builtin?.words[0];
  if (interpolate && !location) fail('attribute', interpolate.at, '@interpolate needs @location');
  if (invariant && word?.name !== 'position') fail('attribute', invariant.at, '@invariant needs @builtin(position)');
  if (word) {
    if (location) fail('attribute', location.at, '@location cannot go with @builtin');
    const known = profile.stageBuiltins.get(word.name);
    if (!known && OTHER_BUILTINS.test(word.name)) unsupported(word.at, `@builtin(${word.name})`);
    const [wanted] = known ?? fail('attribute', word.at, `there is no built-in value '${word.name}'`);
    if (typeName(type) !== wanted) fail('type', word.at, `${word.name} must be ${wanted}, not ${typeName(type)}`);
    return `@builtin(${word.name})`;
  }
  if (!location) return undefined;
  if ((type.kind !== 'scalar' && type.kind !== 'vector') || type.scalar === 'bool' || type.name) {
    fail('type', location.at, `@location needs a number or a vector of numbers, not ${typeName(type)}`);
  }
  const label = `@location(${integerAttribute(context, field, 'location')})`;
  if (interpolate) profile.checkInterpolation(interpolate);
  return label;
}

/** Checks the parameters of an entry point, or its result. Returns their labels, such as `@location(0)`. */
export function checkInterface(
  analysis: Analysis,
  fields: readonly ast.Field[],
  types: readonly Type[],
  role: Role,
): Set<string> {
  const taken = new Set<string>();
  fields.forEach((outer, i) => {
    readAttributes(analysis, outer.attributes, IO_ATTRIBUTES, `a ${role}`);
    for (const [field, type] of stageFields(analysis.context, outer, types[i])) {
      const { name, at } = field;
      analysis.spend(FIELD_WORK, at);
      const attributes = readAttributes(analysis, field.attributes, MEMBER_ATTRIBUTES, 'a member');
      const label =
        checkStageAttributes(analysis, field, type, attributes) ??
        fail('stage', at, `'${name}' needs @location or @builtin`);
      const builtin = attributes.builtin?.words[0].name;
      if (taken.has(label)) fail('stage', at, `${label} is used twice`);
      if (builtin ? !analysis.profile.stageBuiltins.get(builtin)?.includes(role) : role.startsWith('compute')) {
        fail('stage', at, `${label} cannot be a ${role}`);
      }
      const interpolated = !builtin && (role === 'vertex output' || role === 'fragment input');
      if (interpolated && scalarOf(type) !== 'f32' && attributes.interpolate?.words[0].name !== 'flat') {
        fail('stage', at, `'${name}' is an integer, so it needs @interpolate(flat)`);
      }
      taken.add(label);
    }
  });
  return taken;
}
