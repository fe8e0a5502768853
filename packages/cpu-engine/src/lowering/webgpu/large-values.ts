/** Values with arrays that are too large for locals. They are never taken apart into scalars, but copied in memory. */

import { type DataType, type Expression, scalarCount } from '@tercet/shader/internal';
import { i32, ints } from '@tercet/wasm/internal';
import { locate } from '../expressions.ts';
import { MemoryPlace } from '../memory/memory-place.ts';
import type { Place } from '../places.ts';
import type { FunctionLowering } from './function-lowering.ts';
import { ZeroPlace } from './memories.ts';
import { LANES_BYTES } from './program.ts';
import { isLarge } from './survey.ts';

/** A large array is copied in a loop, element by element. */
export function copy(scope: FunctionLowering, to: Place, from: Place): void {
  const { type } = to;
  const { control } = scope;
  if (!isLarge(type)) to.write(control.state, from.read(control.state));
  else if (type.kind === 'array') control.repeat(type.count, (i) => copy(scope, to.element(i), from.element(i)));
  else if (type.kind === 'struct') for (const i of type.members.keys()) copy(scope, to.member(i), from.member(i));
}

/** Gives a place in the frame its first value. */
export function initialize(scope: FunctionLowering, place: MemoryPlace, from: Place): MemoryPlace {
  const { type, offset } = place;
  if (from instanceof ZeroPlace && isLarge(type)) {
    scope.accesses.clear(i32.add(scope.roots.frame, offset), scalarCount(type) * LANES_BYTES);
  } else copy(scope, new MemoryPlace(scope.memories.freshFrame, type, offset), from);
  return place;
}

/** A place to copy a value from at once, so that a large variable can serve as it is. */
export function sourceOf(scope: FunctionLowering, expression: Expression): Place {
  return isLarge(expression.type) ? locate(scope, expression) : scope.hold(expression);
}

function mayChange({ program }: FunctionLowering, expression: Expression, place: Place): boolean {
  if (!(place instanceof MemoryPlace) || !place.memory.writers) return false;
  let whole = expression;
  while ('base' in whole) whole = whole.base;
  return whole.kind === 'deref' || (whole.kind === 'variable' && program.survey.written.has(whole.variable));
}

/** Evaluates a large value. It is copied only if the place that it is in may change. */
export function holdLarge(scope: FunctionLowering, expression: Expression): Place {
  const { memories } = scope;
  const type = expression.type as DataType;
  const keep = (from: Place) => initialize(scope, memories.temporary(type), from);
  switch (expression.kind) {
    case 'constant':
      return memories.constant(type, expression.values);
    case 'construct': {
      const place = memories.temporary(type);
      for (const [i, arg] of expression.args.entries()) {
        initialize(scope, type.kind === 'struct' ? place.member(i) : place.element(ints(i)), sourceOf(scope, arg));
      }
      return place;
    }
    case 'call':
      scope.call(expression.callee, expression.args);
      return keep(memories.inFrame(expression.callee, type));
    case 'builtin': {
      // Of the built-in functions, only `workgroupUniformLoad` can give an array.
      const place = locate(scope, expression.args[0]);
      return scope.betweenBarriers(() => keep(place));
    }
    default: {
      const place = locate(scope, expression);
      return mayChange(scope, expression, place) ? keep(place) : place;
    }
  }
}
