/** The rules of WGSL that can only reject a shader. A valid shader compiles to the same IR without them. */
import { fail } from '../errors/shader-error.ts';
import type { Variable } from '../ir/nodes.ts';
import type { ResourceBinding } from '../ir/shader.ts';
import type * as ast from '../syntax/ast.ts';
import type { CheckedFunction, Effects } from './context.ts';
import { checkConstantArguments } from './fold.ts';
import { checkUniformLayout } from './struct.ts';
import { checkUniformity } from './uniformity.ts';
import type { Value } from './value.ts';

const RESERVED =
  'NULL Self abstract active alignas alignof as asm asm_fragment async attribute auto await become cast catch class co_await co_return co_yield coherent column_major common compile compile_fragment concept const_cast consteval constexpr constinit crate debugger decltype delete demote demote_to_helper do dynamic_cast enum explicit export extends extern external fallthrough filter final finally friend from fxgroup get goto groupshared highp impl implements import inline instanceof interface layout lowp macro macro_rules match mediump meta mod module move mut mutable namespace new nil noexcept noinline nointerpolation non_coherent noncoherent noperspective null nullptr of operator package packoffset partition pass patch pixelfragment precise precision premerge priv protected pub public readonly ref regardless register reinterpret_cast require resource restrict self set shared sizeof smooth snorm static static_assert static_cast std subroutine super target template this thread_local throw trait try type typedef typeid typename typeof union unless unorm unsafe unsized use using varying virtual volatile wgsl where with writeonly yield';

/** WGSL's alias analysis: a callee must not reach memory by two names if it writes through either. */
function checkAliasing({ definition, effects }: CheckedFunction, args: readonly Value[]): void {
  const { reads, writes } = effects;
  const used = (variable: Variable): boolean => reads.has(variable) || writes.has(variable);
  args.forEach(({ type, root, at }, i) => {
    if (type.kind !== 'pointer' || !root) return;
    const parameter = definition.parameters[i];
    const others = definition.parameters.filter((_, j) => j < i && args[j].root === root);
    if (
      [root, ...others].some((other) => (writes.has(parameter) ? used(other) : used(parameter) && writes.has(other)))
    ) {
      fail('aliasing', at, `'${definition.name}' would reach '${root.name}' by two names and write to it`);
    }
  });
}

function checkDistinctBindings({ globals }: Effects, resources: Map<Variable, ResourceBinding>, entry: ast.Word): void {
  const taken = new Map<string, string>();
  for (const variable of globals) {
    const resource = resources.get(variable);
    if (!resource) continue;
    const slot = `@group(${resource.group}) @binding(${resource.binding})`;
    const other = taken.get(slot);
    if (other) fail('stage', entry.at, `'${entry.name}' uses '${other}' and '${resource.name}', which share ${slot}`);
    taken.set(slot, resource.name);
  }
}

export const allRules = () => ({
  reserved: new Set(RESERVED.split(' ')),
  checkAliasing,
  checkConstantArguments,
  checkDistinctBindings,
  checkUniformity,
  checkUniformLayout,
});

export type Rules = ReturnType<typeof allRules>;
