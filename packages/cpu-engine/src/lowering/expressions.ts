import type { SamplerState } from '@tercet/commands';
import {
  type AnyBuiltinName,
  type BuiltinName,
  type DataType,
  type Expression,
  type FunctionDefinition,
  scalarCount,
  scalarSlots,
  type Variable,
} from '@tercet/shader/internal';
import { ALL, ints, NONE, times, v128 } from '@tercet/wasm/internal';
import type { TextureSource } from '../texturing/levels.ts';
import { BITS } from './builtins/bits.ts';
import { DERIVATIVE } from './builtins/derivative.ts';
import { LOGICAL, NUMERIC } from './builtins/numeric.ts';
import { PACKING } from './builtins/packing.ts';
import { TEXTURE_BUILTINS } from './builtins/texture.ts';
import type { Control } from './control.ts';
import { type Place, placeOf } from './places.ts';
import { type applyBinary, applyUnary, constantOf, convert, scalarKindOf, type Typed } from './values/operators.ts';
import type { Scalars, State } from './values/outcomes.ts';

/** What a name stands for. Data and pointers are both places, and a texture or a sampler is whatever describes it. */
export type Binding = Place | object;

/** What is known at one point of a function, and of those that are inlined into it. */
export interface Scope {
  readonly control: Control;
  /** WGSL has no recursion, so one entry for each name is enough. */
  readonly bindings: Map<Variable, Binding>;
  /** Makes an array constant once, so that its uses share a table. */
  readonly constants: Map<readonly number[], Scalars>;
  readonly binary: typeof applyBinary;
  call(callee: FunctionDefinition, args: readonly Expression[]): Scalars;
  builtin(name: AnyBuiltinName, args: readonly Expression[]): Scalars;
  /** Evaluates data, and keeps it in a place that never changes. */
  hold(expression: Expression): Place;
}

const ON_DATA = { ...NUMERIC, ...LOGICAL, ...BITS, ...PACKING, ...DERIVATIVE };

export function constantScalars(type: DataType, values: readonly number[]): Scalars {
  return scalarSlots(type).map(({ scalar }, i) => constantOf(scalar, values[i]));
}

export function valuePlace(values: Scalars, type: DataType): Place {
  return placeOf({ values }, type);
}

/** Evaluates the indices of an expression, but reads no variable. */
export function locate(scope: Scope, expression: Expression): Place {
  switch (expression.kind) {
    case 'variable':
      return scope.bindings.get(expression.variable) as Place;
    case 'addressOf':
    case 'deref':
      return locate(scope, expression.operand);
    case 'member':
      return locate(scope, expression.base).member(expression.member);
    case 'index':
      return locate(scope, expression.base).element(evaluate(scope, expression.index)[0]);
    default:
      if (expression.kind === 'swizzle' && expression.components.length === 1) {
        return locate(scope, expression.base).element(ints(expression.components[0]));
      }
      return scope.hold(expression);
  }
}

/** What a `let` or a parameter becomes: a pointer or a handle as it is, and data as a copy. */
export function bind(scope: Scope, expression: Expression): Binding {
  const { type } = expression;
  if (type.kind === 'pointer' || type.kind === 'texture' || type.kind === 'sampler') return locate(scope, expression);
  return scope.hold(expression);
}

export const typed = (scope: Scope, expression: Expression): Typed => ({
  type: expression.type,
  values: evaluate(scope, expression),
});

function shortCircuit(scope: Scope, operator: '&&' | '||', left: Expression, right: Expression): Scalars {
  const { control } = scope;
  const [first] = evaluate(scope, left);
  const undecided = operator === '&&' ? first : v128.not(first);
  const result = {};
  const give = (value: () => Scalars) => () => {
    const values = value();
    control.state.set(result, values);
    return control.leave('next');
  };
  control.state = control.branch([
    [undecided, give(() => evaluate(scope, right))],
    [v128.not(undecided), give(() => [operator === '&&' ? NONE : ALL])],
  ]).next?.state as State;
  const values = control.state.get(result) as Scalars;
  control.state.delete(result);
  return values;
}

export function callBuiltin(scope: Scope, name: AnyBuiltinName, args: readonly Expression[]): Scalars {
  const data = args.filter(({ type }) => type.kind !== 'texture' && type.kind !== 'sampler');
  const values = data.map((arg) => evaluate(scope, arg));
  if (name in ON_DATA) return ON_DATA[name as keyof typeof ON_DATA](values, args[0].type);
  const [texture, sampler] = args.slice(0, args.length - data.length).map((arg) => bind(scope, arg));
  const builtin = TEXTURE_BUILTINS[name as BuiltinName<'texture'>];
  return builtin(texture as TextureSource, sampler as SamplerState, values, scope.control.active);
}

export function evaluate(scope: Scope, expression: Expression): Scalars {
  const type = expression.type as DataType;
  switch (expression.kind) {
    case 'constant': {
      if (type.kind !== 'array') return constantScalars(type, expression.values);
      const values = scope.constants.get(expression.values) ?? constantScalars(type, expression.values);
      scope.constants.set(expression.values, values);
      return values;
    }
    case 'unary':
      return evaluate(scope, expression.operand).map((x) => applyUnary(expression.operator, scalarKindOf(type), x));
    case 'binary': {
      const { operator, left, right } = expression;
      if (operator === '&&' || operator === '||') return shortCircuit(scope, operator, left, right);
      return scope.binary(operator, typed(scope, left), typed(scope, right));
    }
    case 'construct': {
      const values = expression.args.flatMap((arg) => evaluate(scope, arg));
      return values.length === 1 ? times(scalarCount(type), () => values[0]) : values;
    }
    case 'convert': {
      const from = scalarKindOf(expression.operand.type);
      return evaluate(scope, expression.operand).map((x) => convert(x, from, scalarKindOf(type)));
    }
    case 'zero':
      return times(scalarCount(type), () => NONE);
    case 'bitcast':
      return evaluate(scope, expression.operand);
    case 'swizzle': {
      const values = evaluate(scope, expression.base);
      return expression.components.map((component) => values[component]);
    }
    case 'call':
      return scope.call(expression.callee, expression.args);
    case 'builtin':
      return scope.builtin(expression.name, expression.args);
    default:
      return locate(scope, expression).read(scope.control.state);
  }
}
