/** The rules on names, and on what they stand for. */

import type { Numeric } from '../check/constant.ts';
import { undeclared } from '../check/context.ts';
import type { Value } from '../check/value.ts';
import { fail, unsupported } from '../errors/shader-error.ts';
import type * as ast from '../syntax/ast.ts';
import type { Analysis } from './analysis.ts';

const RESERVED =
  'NULL Self abstract active alignas alignof as asm asm_fragment async attribute auto await become cast catch class co_await co_return co_yield coherent column_major common compile compile_fragment concept const_cast consteval constexpr constinit crate debugger decltype delete demote demote_to_helper do dynamic_cast enum explicit export extends extern external fallthrough filter final finally friend from fxgroup get goto groupshared highp impl implements import inline instanceof interface layout lowp macro macro_rules match mediump meta mod module move mut mutable namespace new nil noexcept noinline nointerpolation non_coherent noncoherent noperspective null nullptr of operator package packoffset partition pass patch pixelfragment precise precision premerge priv protected pub public readonly ref regardless register reinterpret_cast require resource restrict self set shared sizeof smooth snorm static static_assert static_cast std subroutine super target template this thread_local throw trait try type typedef typeid typename typeof union unless unorm unsafe unsized use using varying virtual volatile wgsl where with writeonly yield';

const UNSUPPORTED_NAME =
  /^(?:f16|vec[2-4]h|mat[2-4]x[2-4]h|atomic\w*|sampler_comparison|texture(?:_\w+|[A-Z]\w+)|arrayLength|(?:storage|workgroup)Barrier|workgroupUniformLoad|subgroup[A-Z]\w+|quad(?:Broadcast|Swap\w+))$/;

const wordsOf = (text: string): ReadonlySet<string> => new Set(text.split(' '));
export const RESERVED_WORDS = /* @__PURE__ */ wordsOf(RESERVED);

/** Explains why a name is not the `wanted` kind of thing. */
export function misused({ context, profile }: Analysis, word: ast.Word, wanted: string): never {
  const { name, at } = word;
  const isFunction = context.builtins.has(name) || name === 'bitcast';
  const kind = context.lookUp(word)?.kind ?? (profile.isType(name) ? 'type' : isFunction && 'function');
  if (kind) fail('name', at, `'${name}' is a ${kind}, not a ${wanted}`);
  if (UNSUPPORTED_NAME.test(name)) unsupported(at, `'${name}'`);
  return undeclared(word);
}

export function templateOf({ name, at, template = [] }: ast.Name, least = 0, most = least): readonly ast.Expression[] {
  if (template.length < least || template.length > most) {
    fail('type', at, `'${name}' takes ${least || 'no'} template argument${least === 1 ? '' : 's'}`);
  }
  return template;
}

export function constantValues(value: Value, role: string): readonly Numeric[] {
  if (!value.values || value.overridable) fail('constant', value.at, `${role} must be a constant expression`);
  return value.values;
}
