import type { DataType, Expression, ModuleBinding } from '@tercet/shader/internal';
import { i32x4, ints, v128 } from '@tercet/wasm/internal';
import { type Binding, bind, valuePlace } from '../expressions.ts';
import { laneOffsets } from '../memory/address.ts';
import { MemoryPlace } from '../memory/memory-place.ts';
import type { Place } from '../places.ts';
import type { Scalars } from '../values/outcomes.ts';
import type { FunctionLowering } from './function-lowering.ts';
import { copy, initialize } from './large-values.ts';
import { isLarge } from './survey.ts';

/** How one argument is passed to a function that is not inlined. */
export interface Argument {
  /** What the function is compiled for. */
  readonly key: string;
  /** What goes through the frame. */
  readonly values: Scalars;
  /** What the parameter stands for in the function, which has loaded `values`. */
  receive(callee: FunctionLowering, values: Scalars): Binding;
  /** Run by the caller once all the arguments are evaluated, and after the call. */
  before?(): void;
  afterwards?(): void;
}

const endsInRuntimeArray = (type: DataType): boolean =>
  type.kind === 'struct'
    ? type.members.some((member) => endsInRuntimeArray(member.type))
    : type.kind === 'array' && type.count === 0;

function passAddress({ memory: { variable }, type, offset, indices }: MemoryPlace): Argument {
  const placeIn = (callee: FunctionLowering, ...at: [offset: number, indices?: MemoryPlace['indices']]) =>
    new MemoryPlace(
      variable ? (callee.bindings.get(variable) as MemoryPlace).memory : callee.memories.frame,
      type,
      ...at,
    );
  const name = variable?.name ?? '';
  // The length of a run-time array depends on where it starts.
  if (endsInRuntimeArray(type))
    return { key: `${name}+${offset}`, values: [], receive: (callee) => placeIn(callee, offset) };
  const isEven = indices.length === 0;
  return {
    key: isEven ? `${name}+` : `${name}[]`,
    values: [i32x4.add(laneOffsets(indices), ints(offset))],
    receive: (callee, [value]) => placeIn(callee, 0, [{ value: isEven ? v128.broadcast(value, 0) : value, stride: 1 }]),
  };
}

export function passArgument(scope: FunctionLowering, expression: Expression): Argument {
  const { type } = expression;
  const bound = bind(scope, expression);
  if (type.kind === 'texture' || type.kind === 'sampler') {
    const { variable } = bound as Pick<ModuleBinding, 'variable'>;
    return { key: variable.name, values: [], receive: (callee) => callee.bindings.get(variable) as Binding };
  }
  const place = bound as Place;
  if (type.kind !== 'pointer' && !isLarge(type)) {
    return { key: '', values: place.read(scope.control.state), receive: (_, values) => valuePlace(values, type) };
  }
  if (place instanceof MemoryPlace && (place.memory.variable || place.memory === scope.memories.frame)) {
    return passAddress(place);
  }
  // WGSL lets no function write to a variable that it can reach in two ways, so a copy behaves as the variable would.
  const temporary = scope.memories.temporary(place.type);
  return {
    ...passAddress(temporary),
    before: () => initialize(scope, temporary, place),
    afterwards: () => type.kind === 'pointer' && copy(scope, place, temporary),
  };
}
