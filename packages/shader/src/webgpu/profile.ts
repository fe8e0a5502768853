import { fail } from '../errors/shader-error.ts';
import type { ShaderLimits } from '../rules/limits.ts';
import { type Profile, portableProfile, type Role } from '../rules/profile.ts';
import type * as ast from '../syntax/ast.ts';
import { checkConstructible } from './traits.ts';
import { addressSpace, isWebGpuType } from './types.ts';

/** The engine has real calls and memory, so nothing bounds the size of a shader with its calls inlined. */
export const MODULE_LIMITS: ShaderLimits = {
  sourceLength: 2 ** 22,
  nesting: 256,
  inlinedDepth: Infinity,
  inlinedSize: Infinity,
};

function checkInterpolation({ words: [kind, sampling] }: ast.Attribute): void {
  const flat = kind.name === 'flat';
  if (!flat && kind.name !== 'perspective' && kind.name !== 'linear') {
    fail('attribute', kind.at, 'expected perspective, linear or flat');
  }
  if (sampling && !(flat ? ['first', 'either'] : ['center', 'centroid', 'sample']).includes(sampling.name)) {
    fail('attribute', sampling.at, `expected ${flat ? 'first or either' : 'center, centroid or sample'}`);
  }
}

/** The whole of core WGSL. */
export function webGpuProfile(report: Profile['report']): Profile {
  const portable = portableProfile(MODULE_LIMITS);
  const vector: readonly [string, Role] = ['vec3<u32>', 'compute input'];
  return {
    limits: MODULE_LIMITS,
    work: 2 ** 24,
    typeBytes: 2 ** 32 - 1,
    attributes: new Map([...portable.attributes, ['compute', [0, 0]], ['workgroup_size', [1, 3]]]),
    stageBuiltins: new Map([
      ...portable.stageBuiltins,
      ['sample_index', ['u32', 'fragment input']],
      ['sample_mask', ['u32', 'fragment input', 'fragment output']],
      ['local_invocation_index', ['u32', 'compute input']],
      ['local_invocation_id', vector],
      ['global_invocation_id', vector],
      ['workgroup_id', vector],
      ['num_workgroups', vector],
    ]),
    defersOverrides: true,
    isType: isWebGpuType,
    addressSpace,
    checkInterpolation,
    checkConstructible,
    report,
  };
}
