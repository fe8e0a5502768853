/** The rules that only the further parts of the language need, around those that all shaders keep. */
import { attributeOf } from '../check/attributes.ts';
import { countOf, isData, typeName } from '../check/checked-type.ts';
import type { Rules } from '../check/dialect.ts';
import { stageOf } from '../check/stage-io.ts';
import { fail } from '../errors/shader-error.ts';
import type { Variable } from '../ir/nodes.ts';
import type { Analysis } from '../rules/analysis.ts';
import { constantValues } from '../rules/names.ts';
import { allRules } from '../rules/rules.ts';
import { checkOneImmediate } from './immediates.ts';
import { BOOL, checkConstructible, checkValueSize, forbid, OVERRIDE_SIZED, RUNTIME_SIZED, traitsOf } from './traits.ts';

const isWritable = ({ type, access }: Variable): boolean =>
  type.kind === 'texture' ? (type.access ?? 'read') !== 'read' : access === 'read_write';

export function webGpuRules(analysis: Analysis): Rules {
  const { context } = analysis;
  const shared = allRules(analysis);
  return {
    ...shared,

    member(member, type) {
      shared.member(member, type);
      forbid(OVERRIDE_SIZED | (type.kind === 'struct' ? RUNTIME_SIZED : 0), type, member.type.at, 'a member');
      const size = attributeOf(member, 'size');
      if (size && traitsOf(type) & RUNTIME_SIZED)
        fail('attribute', size.at, '@size does not apply to an array with no size');
    },

    composite(type, parts, at) {
      shared.composite(type, parts, at);
      const unsized = parts.findIndex((part) => traitsOf(part) & RUNTIME_SIZED);
      if (type.kind === 'struct' && unsized >= 0 && unsized < parts.length - 1) {
        fail(
          'type',
          context.structs.get(type)?.members[unsized].at ?? at,
          'an array with no size must be the last member',
        );
      }
    },

    initializer(declaration, value) {
      shared.initializer(declaration, value);
      checkValueSize(value.type, declaration.at);
    },

    signature(declaration, types, result) {
      shared.signature(declaration, types, result);
      for (const [i, { name, at }] of declaration.parameters.entries()) {
        if (isData(types[i])) checkConstructible(types[i], at, `'${name}'`);
        checkValueSize(types[i], at);
      }
      if (result) checkValueSize(result, declaration.at);
    },

    body(declaration, definition) {
      shared.body(declaration, definition);
      const stage = stageOf(declaration);
      if (stage) checkOneImmediate(analysis, declaration);
      if (!stage || stage === 'compute') return;
      for (const variable of analysis.effects.globals) {
        if (variable.kind !== 'workgroup' && !(stage === 'vertex' && isWritable(variable))) continue;
        const what = variable.kind === 'workgroup' ? 'the workgroup variable' : 'the writable resource';
        fail(
          'stage',
          declaration.at,
          `the ${stage} shader '${declaration.name}' cannot use ${what} '${variable.name}'`,
        );
      }
    },

    assignment(assignment, target) {
      shared.assignment(assignment, target);
      if (target.root?.access === 'read') fail('type', target.at, 'a read-only storage buffer cannot be assigned to');
      checkConstructible(target.type, target.at, 'what is assigned to');
      checkValueSize(target.type, target.at);
    },

    load(reference) {
      shared.load(reference);
      checkConstructible(reference.type, reference.at, 'a value');
    },

    construction(type, args, at) {
      shared.construction(type, args, at);
      if (traitsOf(type) & ~BOOL) fail('type', at, `${typeName(type)} has no constructor`);
      checkValueSize(type, at);
      if (args.length > 0 && type.kind !== 'vector') analysis.spend(countOf(type), at);
    },

    builtin(name, args, result) {
      shared.builtin(name, args, result);
      const [first] = args;
      const { effects } = analysis;
      const { at, node } = result;
      if (name === 'textureGather' && first.type.kind === 'scalar') {
        const [component] = constantValues(first, 'the component');
        if (component < 0 || component > 3) fail('constant', first.at, 'the component must be from 0 to 3');
      }
      if (first?.root && first.type.kind === 'pointer' && name !== 'arrayLength') {
        if (name !== 'atomicStore') effects.reads.add(first.root);
        if (!name.endsWith('Load')) effects.writes.add(first.root);
      }
      if (node && (name.endsWith('Barrier') || name === 'workgroupUniformLoad')) {
        effects.computeOnly ??= { name, at };
        analysis.noteCollectiveCall();
        // The pointer of `workgroupUniformLoad` must be uniform too, even outside any branch.
        analysis.mayDiverge ||= args.length > 0;
        analysis.collectiveCalls.set(node, { name, at, severity: 'error' });
      }
    },
  };
}
