import { countOf, isData, isInteger, typeName } from '../check/checked-type.ts';
import type { ExpressionRules } from '../check/dialect.ts';
import { typeList } from '../check/operation.ts';
import { fail } from '../errors/shader-error.ts';
import { isGlobal } from '../ir/usage.ts';
import type { Analysis } from './analysis.ts';
import { EXPRESSION_DEPTH_FACTOR } from './limits.ts';
import { misused, templateOf } from './names.ts';

export function expressionRules(analysis: Analysis): ExpressionRules {
  const { context, profile } = analysis;
  const deepest = profile.limits.nesting * EXPRESSION_DEPTH_FACTOR;
  return {
    spend: (work, at) => analysis.spend(work, at),

    enterExpression(expression) {
      if (++analysis.expressionDepth > deepest)
        fail('limit', expression.at, `an expression is more than ${deepest} deep`);
      if (expression.kind !== 'name') return;
      const meaning = context.lookUp(expression);
      if (meaning?.kind !== 'value') misused(analysis, expression, 'value');
      templateOf(expression);
      const { root } = meaning.value;
      if (root && isGlobal(root)) analysis.effects.globals.add(root);
    },

    leaveExpression({ kind }, { type, space, values, at }, partly) {
      const size = partly && (space || kind === 'name') ? 1 : (values?.length ?? countOf(type));
      if (values) analysis.spend(size, at);
      analysis.grow(size, 0, at);
      analysis.expressionDepth--;
    },

    indirection(operator, { type, space, node }, at) {
      if (operator === '*') {
        if (type.kind !== 'pointer') fail('type', at, `'*' needs a pointer, not ${typeName(type)}`);
      } else if (!space) fail('type', at, "'&' needs a variable");
      else if ((node?.kind === 'index' || node?.kind === 'swizzle') && node.base.type.kind === 'vector') {
        fail('type', at, "'&' cannot point to a component of a vector");
      }
    },

    index(base, index, at) {
      const { type } = base;
      if (type.kind !== 'array' && type.kind !== 'vector' && type.kind !== 'matrix') {
        fail('type', base.at, `${typeName(type)} cannot be indexed`);
      }
      if (index.type.kind !== 'scalar' || !isInteger(index.type.scalar)) {
        fail('type', at, `an index must be an integer, not ${typeName(index.type)}`);
      }
      if (index.values) {
        const [position] = index.values;
        const count =
          type.kind === 'array' ? type.count || Infinity : type.kind === 'matrix' ? type.columns : type.size;
        if ((position < 0 || position >= count) && !context.skipsEvaluation) {
          fail('constant', at, `index ${Number(position)} is outside ${typeName(type)}`);
        }
      } else if (base.values) analysis.spend(base.values.length >> 3, at);
      // On the CPU, each element that the index may pick is an operation.
      else if (base.space !== 'uniform') analysis.grow(countOf(type), 0, at);
    },

    load({ root }) {
      if (root) analysis.effects.reads.add(root);
    },

    inference({ name, at }, args) {
      if (args.length > 0 && isData(args[0].type)) return;
      fail('type', at, `the type of '${name}' cannot be inferred from ${typeList(args)}`);
    },

    construction(type, _, at) {
      if (!isData(type)) fail('type', at, `${typeName(type)} has no constructor`);
    },
  };
}
