import { takesDerivatives } from '../check/call.ts';
import { fail } from '../errors/shader-error.ts';
import type { FunctionDefinition } from '../ir/nodes.ts';
import type { EntryPoint } from '../ir/shader.ts';
import type { Analysis, CollectiveCall } from './analysis.ts';
import { FIRST_ARGUMENT, FunctionGraph, type Summary, VARYING } from './uniformity-graph.ts';

/** Whether a parameter of an entry point is the same throughout a workgroup, as `workgroup_id` and `num_workgroups` are. */
function isUniformInput({ inputs, definition: { parameters } }: EntryPoint, index: number): boolean {
  const counts = parameters.map(({ type }) => (type.kind === 'struct' ? type.members.length : 1));
  const start = counts.slice(0, index).reduce((sum, count) => sum + count, 0);
  return inputs.slice(start, start + counts[index]).every(({ builtin = '' }) => builtin.includes('workgroup'));
}

function explain({ name }: CollectiveCall, caller: string): string {
  const who = takesDerivatives(name) ? 'pixels' : 'invocations';
  const advice = name.startsWith('textureSample') ? 'use textureSampleLevel, or call it' : 'call it';
  return `'${name}' needs uniform control flow, but in '${caller}' only some ${who} may reach it; ${advice} before the branch`;
}

/** Reports each derivative and barrier whose control flow depends on something that may differ between invocations. */
export function checkUniformity(analysis: Analysis): void {
  if (!analysis.mayDiverge || analysis.collectiveCalls.size === 0) return;
  const summaries = new Map<FunctionDefinition, Summary>();
  for (const [definition, { declaration }] of analysis.functions) {
    const summary = new FunctionGraph(analysis, summaries, declaration.at).summarize(definition);
    const [entry] = analysis.context.entryPoints.get(declaration) ?? [];
    for (const [source, call] of summary.required) {
      const varies =
        source === VARYING || (entry && source >= FIRST_ARGUMENT && !isUniformInput(entry, source - FIRST_ARGUMENT));
      if (!varies) continue;
      const { severity, at } = call;
      if (severity === 'error') fail('uniformity', at, explain(call, definition.name));
      else if (severity !== 'off') analysis.profile.report?.(severity, at, explain(call, definition.name));
      summary.required.delete(source);
    }
    summaries.set(definition, summary);
  }
}
