import { type SpecializedStage, type StageVariable, typeName } from '@tercet/shader/internal';
import { type Limits, requireBelowLimit, requireWithinLimit } from '../capabilities/limits.ts';
import { refuse } from '../errors/fault.ts';

const userDefined = (variables: readonly StageVariable[]) => variables.filter(({ location }) => location !== undefined);

/** The variable's type and interpolation, in words that are equal where two stages agree. */
function declaration({ type, flat, linear, sampling }: StageVariable): string {
  const kind = flat ? 'flat' : linear ? 'linear' : 'perspective';
  return `@interpolate(${kind}, ${sampling ?? (flat ? 'first' : 'center')}) ${typeName(type)}`;
}

/** Checks what the vertex stage passes to the fragment stage. */
export function validateInterStage(
  limits: Limits,
  topology: GPUPrimitiveTopology,
  vertex: SpecializedStage,
  fragment: SpecializedStage | undefined,
): void {
  const limit = 'maxInterStageShaderVariables';
  const outputs = userDefined(vertex.outputs);
  const pointSize = topology === 'point-list' ? 1 : 0;
  requireWithinLimit(limits, limit, outputs.length + pointSize, 'the number of vertex outputs');
  for (const { name, location = 0 } of outputs)
    requireBelowLimit(limits, limit, location, `the @location of '${name}'`);
  if (!fragment) return;

  const inputs = userDefined(fragment.inputs);
  const builtins = fragment.inputs.some(({ builtin }) => builtin && builtin !== 'position') ? 1 : 0;
  requireWithinLimit(limits, limit, inputs.length + builtins, 'the number of fragment inputs');
  for (const input of inputs) {
    const name = `the fragment input '${input.name}', at @location(${input.location}),`;
    const output =
      outputs.find(({ location }) => location === input.location) ?? refuse(`${name} has no vertex output.`);
    if (declaration(input) === declaration(output)) continue;
    refuse(`${name} is ${declaration(input)}, but the vertex output is ${declaration(output)}.`);
  }
}
