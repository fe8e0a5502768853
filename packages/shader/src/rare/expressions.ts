/** The expressions that built-in shaders do without: `bitcast`, and hexadecimal floats. */
import { converts, type Scalar, scalarOf, shaped, typeName, withScalar } from '../check/checked-type.ts';
import { type Numeric, narrow } from '../check/constant.ts';
import type { Context } from '../check/context.ts';
import { checkValue } from '../check/expression.ts';
import { typeList } from '../check/operation.ts';
import { resolveType } from '../check/resolve-type.ts';
import { cast, concretize, derived, lower, runtime, type Value } from '../check/value.ts';
import { fail, unsupported } from '../errors/shader-error.ts';
import type { Type } from '../ir/types.ts';
import { templateOf } from '../rules/names.ts';
import type * as ast from '../syntax/ast.ts';

function bitcastScalar(value: number, from: Scalar | undefined, to: Scalar, at: number): Numeric {
  const word = new DataView(new ArrayBuffer(4));
  if (from === 'f32') word.setFloat32(0, value);
  else word.setInt32(0, value);
  return narrow(to === 'f32' ? word.getFloat32(0) : word.getInt32(0), to, at);
}

function bitcast(context: Context, call: ast.Call): Value {
  const { target, at } = call;
  const args = call.args.map((arg) => checkValue(context, arg));
  const type = resolveType(context, templateOf(target, 1)[0]);
  const to = type.kind === 'scalar' || type.kind === 'vector' ? type.scalar : 'bool';
  const [given] = args;
  if (args.length !== 1 || [to, scalarOf(given.type)].includes('bool') || !converts(withScalar(given.type, to), type)) {
    fail('type', at, `bitcast<${typeName(type)}> cannot be applied to ${typeList(args)}`);
  }
  const value = to === 'u32' && scalarOf(given.type) === 'abstract-int' ? cast(given, to) : concretize(given);
  const from = scalarOf(value.type);
  if (from === to) return value;
  if (!value.values) return runtime({ kind: 'bitcast', type: type as Type, operand: lower(value) }, at);
  const values = value.values.map((each) => (context.skipsEvaluation ? 0 : bitcastScalar(Number(each), from, to, at)));
  return derived(type, at, values, args);
}

function hexFloat(text: string, at: number): Value {
  const scalar = /p.*f$/i.test(text) ? 'f32' : 'abstract-float';
  const [digits, exponent = '0'] = text.slice(2).split(/p/i);
  const [whole, fraction = ''] = digits.split('.');
  const power = Number.parseInt(exponent, 10) - 4 * fraction.length;
  const significand = Number(`0x${whole}${fraction}`);
  // In two steps, since the power of two alone may be out of range where the product is not.
  const value = significand && significand * 2 ** Math.floor(power / 2) * 2 ** Math.ceil(power / 2);
  if (narrow(value, scalar, at) !== value) fail('constant', at, `${text} cannot be represented exactly as f32`);
  return { type: shaped(scalar), at, values: [value] };
}

export function rareExpression(context: Context, expression: ast.Expression): Value | undefined {
  if (expression.kind === 'literal') {
    const { text, at } = expression;
    if (text.endsWith('h')) unsupported(at, 'f16');
    return /x.*[.p]/i.test(text) ? hexFloat(text, at) : undefined;
  }
  const isBitcast =
    expression.kind === 'call' && expression.target.name === 'bitcast' && !context.lookUp(expression.target);
  return isBitcast ? bitcast(context, expression) : undefined;
}
