/** The signatures of the built-in functions that only WebGPU has. */
import { type CheckedType, converts, shaped } from '../check/checked-type.ts';
import type { Builtins, Resolution } from '../check/dialect.ts';
import { WEBGPU_BUILTIN_NAMES } from '../ir/nodes.ts';
import type { DataType, PointerType, ScalarType } from '../ir/types.ts';
import { PORTABLE_BUILTINS } from '../rare/builtins.ts';
import { reproducibleFold } from './fold.ts';
import { resolveTextureFunction, type TextureFunction } from './texture-signatures.ts';
import { ATOMIC, OVERRIDE_SIZED, RUNTIME_SIZED, traitsOf } from './traits.ts';

/** These are resolved as if they returned a bool, and only where a statement calls them. */
export const hasNoResult = (name: string): boolean => /^(?:(?:atomic|texture)Store|\w+Barrier)$/.test(name);

function exchangeResult(old: ScalarType): CheckedType {
  const members = [
    { name: 'old_value', type: old, offset: 0 },
    { name: 'exchanged', type: shaped('bool') as DataType, offset: 4 },
  ];
  return { kind: 'struct', name: `__atomic_compare_exchange_result_${old.scalar}`, members, size: 8, align: 4 };
}

function resolveAtomic(name: string, { to }: PointerType, operands: readonly CheckedType[]): Resolution | undefined {
  if (to.kind !== 'scalar' || !to.atomic) return undefined;
  const value = shaped(to.scalar) as ScalarType;
  const compares = name === 'atomicCompareExchangeWeak';
  const count = name === 'atomicLoad' ? 0 : compares ? 2 : 1;
  if (operands.length !== count || !operands.every((type) => converts(type, value))) return undefined;
  return { scalars: [undefined, to.scalar, to.scalar], result: compares ? exchangeResult(value) : value };
}

function resolveMemoryFunction(name: string, types: readonly CheckedType[]): Resolution | undefined {
  const [pointer, ...operands] = types;
  if (name.endsWith('Barrier')) return pointer ? undefined : { scalars: [], result: shaped('bool') };
  if (pointer?.kind !== 'pointer') return undefined;
  if (name.startsWith('atomic')) return resolveAtomic(name, pointer, operands);
  if (operands.length > 0) return undefined;
  const { space, to } = pointer;
  if (name === 'arrayLength') {
    return to.kind === 'array' && traitsOf(to) & RUNTIME_SIZED ? { scalars: [], result: shaped('u32') } : undefined;
  }
  const result = to.kind === 'scalar' ? shaped(to.scalar) : to;
  return space === 'workgroup' && !(traitsOf(result) & (ATOMIC | OVERRIDE_SIZED)) ? { scalars: [], result } : undefined;
}

export function webGpuBuiltins(spend: (work: number, at: number) => void): Builtins {
  const names = new Set(Object.values(WEBGPU_BUILTIN_NAMES).join(' ').split(' '));
  return {
    has: (name) => names.has(name) || PORTABLE_BUILTINS.has(name),
    resolve(name, types, constant) {
      if (name.startsWith('texture') && name !== 'textureBarrier')
        return resolveTextureFunction(name as TextureFunction, types);
      return names.has(name) ? resolveMemoryFunction(name, types) : PORTABLE_BUILTINS.resolve(name, types, constant);
    },
    fold: reproducibleFold(spend),
  };
}
