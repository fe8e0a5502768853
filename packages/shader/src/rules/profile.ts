import { type CheckedType, isData, typeName } from '../check/checked-type.ts';
import type { Context } from '../check/context.ts';
import { isPredeclaredType } from '../check/resolve-type.ts';
import { fail, unsupported } from '../errors/shader-error.ts';
import type { Stage } from '../ir/module.ts';
import type { AddressSpace } from '../ir/types.ts';
import type * as ast from '../syntax/ast.ts';
import type { ShaderLimits } from './limits.ts';

export type Role = `${Stage} ${'input' | 'output'}`;

/** Where the rules differ between the WGSL that every backend runs and the whole language. */
export interface Profile {
  readonly limits: ShaderLimits;
  /** The most effort that the checker may spend, in scalars of constants or the like. */
  readonly work: number;
  readonly typeBytes: number;
  /** The least and the most arguments of each attribute. */
  readonly attributes: ReadonlyMap<string, readonly [least: number, most: number]>;
  readonly stageBuiltins: ReadonlyMap<string, readonly [type: string, ...roles: Role[]]>;
  /** Whether overrides get their values after the shader is checked. */
  readonly defersOverrides?: boolean;
  isType(name: string): boolean;
  /** Checks the template list of a `var`, or those words of a `ptr`. */
  addressSpace(context: Context, space: ast.Expression, access?: ast.Expression): AddressSpace;
  checkInterpolation(attribute: ast.Attribute): void;
  /** Refuses a type that a value cannot have. `role` names the value. */
  checkConstructible(type: CheckedType, at: number, role: string): void;
  /** Without it, only errors are reported. */
  report?(severity: 'warning' | 'info', at: number, message: string): void;
}

/** The largest uniform buffer that WebGPU guarantees. No type may be larger. */
const MAX_TYPE_BYTES = 65536;

/** A word that WGSL predeclares, such as `storage`. Empty for any other expression, and for a word that is shadowed. */
export const enumerant = (context: Context, expression: ast.Expression): string =>
  expression.kind === 'name' && !expression.template && !context.lookUp(expression) ? expression.name : '';

export function checkData(type: CheckedType, at: number, role: string): void {
  if (!isData(type)) fail('type', at, `${role} cannot be ${typeName(type)}`);
}

function addressSpace(context: Context, space: ast.Expression, access?: ast.Expression): AddressSpace {
  const name = enumerant(context, space);
  if (name === 'storage' || name === 'workgroup') unsupported(space.at, `the ${name} address space`);
  if (name !== 'function' && name !== 'private' && name !== 'uniform') {
    fail('type', space.at, 'expected an address space: function, private or uniform');
  }
  if (access) fail('type', access.at, `the ${name} address space takes no access mode`);
  return name;
}

function checkInterpolation({ words: [kind, sampling] }: ast.Attribute): void {
  const flat = kind.name === 'flat';
  if (kind.name === 'linear') unsupported(kind.at, 'linear interpolation');
  if (!flat && kind.name !== 'perspective') fail('attribute', kind.at, 'expected perspective or flat');
  if (!sampling || (flat ? ['first', 'either'] : ['center']).includes(sampling.name)) return;
  if (!flat && ['centroid', 'sample'].includes(sampling.name))
    unsupported(sampling.at, `${sampling.name} interpolation`);
  fail('attribute', sampling.at, `expected ${flat ? 'first or either' : 'center'}`);
}

/** What every backend runs. */
export const portableProfile = (limits: ShaderLimits): Profile => ({
  limits,
  work: 8 * limits.inlinedSize,
  typeBytes: MAX_TYPE_BYTES,
  attributes: new Map<string, readonly [number, number]>([
    ...['align', 'binding', 'builtin', 'group', 'id', 'location', 'size'].map((name) => [name, [1, 1]] as const),
    ...['fragment', 'invariant', 'must_use', 'vertex'].map((name) => [name, [0, 0]] as const),
    ['interpolate', [1, 2]],
    ['diagnostic', [2, 2]],
  ]),
  stageBuiltins: new Map<string, readonly [string, ...Role[]]>([
    ['position', ['vec4<f32>', 'vertex output', 'fragment input']],
    ['vertex_index', ['u32', 'vertex input']],
    ['instance_index', ['u32', 'vertex input']],
    ['front_facing', ['bool', 'fragment input']],
    ['frag_depth', ['f32', 'fragment output']],
  ]),
  isType: isPredeclaredType,
  addressSpace,
  checkInterpolation,
  checkConstructible: checkData,
});
