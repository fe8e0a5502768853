/** The built-in functions that reach memory or bindings. */

import type { AnyBuiltinName, Expression, ModuleBinding, TextureType } from '@tercet/shader/internal';
import { constantInt, i32x4, v128 } from '@tercet/wasm/internal';
import type { SamplerTraits, ViewTraits } from '../../layout/binding-layout.ts';
import { callTextureBuiltin, type OrderedMemory } from '../builtins/webgpu-texture.ts';
import { bind, callBuiltin, evaluate, locate, typed } from '../expressions.ts';
import { type ReadModifyWrite, readModifyWrite } from '../memory/atomics.ts';
import type { MemoryPlace } from '../memory/memory-place.ts';
import type { Scalars } from '../values/outcomes.ts';
import type { FunctionLowering } from './function-lowering.ts';

function onTexture(scope: FunctionLowering, name: AnyBuiltinName, args: readonly Expression[]): Scalars {
  const { program, accesses, roots } = scope;
  const [texture, sampler] = ['texture', 'sampler'].map((kind) => {
    const handle = args.find(({ type }) => type.kind === kind);
    return handle && { type: handle.type, ...program.layout(bind(scope, handle) as ModuleBinding) };
  });
  const data = args.filter(({ type }) => type.kind !== 'texture' && type.kind !== 'sampler');
  const memory: OrderedMemory = {
    read: (base, load) => accesses.effects.read(base, load),
    scatter(base, offsets, mask, store) {
      program.writesResources = true;
      accesses.scatter(base, offsets, v128.and(mask, scope.writers), store);
    },
  };
  const { type, traits, offset } = texture as NonNullable<typeof texture>;
  return callTextureBuiltin({
    name,
    texture: { type: type as TextureType, traits: traits as ViewTraits, table: roots.table, entry: offset },
    sampler: sampler?.traits as SamplerTraits | undefined,
    args: data.map((arg) => typed(scope, arg)),
    active: scope.control.active,
    loopDepth: scope.control.loopDepth,
    memory,
  });
}

/** Loads and stores of an aligned word are atomic as they are. */
function onAtomic(scope: FunctionLowering, name: AnyBuiltinName, [pointer, ...args]: readonly Expression[]): Scalars {
  const place = locate(scope, pointer) as MemoryPlace;
  const values = args.flatMap((arg) => evaluate(scope, arg));
  const { shared, variable } = place.memory;
  if (shared) {
    // Of two stores the later one stays, which only makes no difference if they store the same.
    const replaces = /Store|Exchange/.test(name);
    const stored = replaces ? values.map(constantInt) : [];
    scope.program.noteAtomic(variable as object, name.replace('Sub', 'Add') + stored.join());
    scope.program.dependsOnOrder ||= stored.includes(undefined);
  }
  if (name === 'atomicLoad') return place.read();
  if (name === 'atomicStore') {
    place.write(scope.control.state, values);
    return [];
  }
  const results = readModifyWrite(name as ReadModifyWrite, place, values);
  if (shared) scope.racingValues.push(results[0]);
  return results;
}

export function callWebGpuBuiltin(scope: FunctionLowering, name: AnyBuiltinName, args: readonly Expression[]): Scalars {
  if (name.endsWith('Barrier')) {
    scope.barrier();
    return [];
  }
  if (name.startsWith('texture')) return (scope.program.handles ? callBuiltin : onTexture)(scope, name, args);
  if (name.startsWith('atomic')) return onAtomic(scope, name, args);
  if (name === 'arrayLength') return [i32x4.splat((locate(scope, args[0]) as MemoryPlace).length)];
  if (name !== 'workgroupUniformLoad') return callBuiltin(scope, name, args);
  const place = locate(scope, args[0]);
  return scope.betweenBarriers(() => place.read(scope.control.state));
}
