/** The categories that WGSL sorts types into, and what each address space can hold. */
import { type CheckedType, isData, typeName } from '../check/checked-type.ts';
import { fail } from '../errors/shader-error.ts';
import { sizeOf } from '../ir/layout.ts';
import type { Access, AddressSpace, DataType, ScalarType, StructType } from '../ir/types.ts';
import type { Analysis } from '../rules/analysis.ts';
import { checkData } from '../rules/profile.ts';
import { checkUniformLayout } from '../rules/uniform-layout.ts';

/** What a type is or holds, as bits. */
export const BOOL = 1;
export const ATOMIC = 2;
export const RUNTIME_SIZED = 4;
export const OVERRIDE_SIZED = 8;

const TRAIT_NAMES = ['a bool', 'an atomic', 'an array with no size', 'an array whose size is an override'];

/** Bytes. It bounds each value, and each variable outside a buffer, since every invocation has its own. */
const MAX_VALUE_BYTES = 2 ** 24;

/** An array whose size is an override expression. Its `count` is 0 until the override has a value. */
export type OverrideSized = CheckedType & { readonly sizedByOverride?: true };

const structTraits = new WeakMap<StructType, number>();

export function traitsOf(type: OverrideSized): number {
  if (type.kind === 'scalar' || type.kind === 'vector') {
    return (type as ScalarType).atomic ? ATOMIC : type.scalar === 'bool' ? BOOL : 0;
  }
  if (type.kind === 'array') {
    return traitsOf(type.element) | (type.sizedByOverride ? OVERRIDE_SIZED : type.count === 0 ? RUNTIME_SIZED : 0);
  }
  if (type.kind !== 'struct') return 0;
  const traits = structTraits.get(type) ?? type.members.reduce((all, member) => all | traitsOf(member.type), 0);
  structTraits.set(type, traits);
  return traits;
}

/** Refuses a type that is no data, or that has one of the `traits`. `role` names what has the type. */
export function forbid(traits: number, type: CheckedType, at: number, role: string): void {
  checkData(type, at, role);
  const found = traitsOf(type) & traits;
  if (!found) return;
  const what = TRAIT_NAMES[31 - Math.clz32(found)];
  fail(
    'type',
    at,
    `${role} cannot be ${typeName(type)}, which ${type.kind === 'struct' ? 'holds' : 'is or holds'} ${what}`,
  );
}

export const checkConstructible = (type: CheckedType, at: number, role: string): void =>
  forbid(ATOMIC | RUNTIME_SIZED | OVERRIDE_SIZED, type, at, role);

export function checkValueSize(type: CheckedType, at: number): void {
  if (isData(type) && sizeOf(type as DataType) > MAX_VALUE_BYTES) {
    fail('limit', at, `outside a buffer, a value may take at most ${MAX_VALUE_BYTES} bytes`);
  }
}

/** Refuses a type that an address space cannot hold. */
export function checkStorable(
  analysis: Analysis,
  type: CheckedType,
  at: number,
  space: AddressSpace,
  access?: Access,
): void {
  const role = `memory in the ${space} address space`;
  if (space === 'workgroup') forbid(RUNTIME_SIZED, type, at, role);
  else if (space !== 'storage') checkConstructible(type, at, role);
  else if (access === 'read') forbid(BOOL | ATOMIC | OVERRIDE_SIZED, type, at, 'a read-only storage buffer');
  else forbid(BOOL | OVERRIDE_SIZED, type, at, 'a storage buffer');
  if (space === 'uniform') checkUniformLayout(analysis, type as DataType, at);
}
