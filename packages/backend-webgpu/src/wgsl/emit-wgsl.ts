/**
 * Writes a checked shader out again as plain WGSL, for a browser whose compiler lacks parts of the language. The output
 * has no constant expression to evaluate, no `override`, `@align` or alias, no pointer to a part of a variable, and no
 * diagnostic filter but one at the top.
 */
import type { EntryPoint, ResourceBinding, Shader, StageValue } from '@tercet/shader/internal';
import { usageOf } from '@tercet/shader/internal';
import { emitFunction } from './functions.ts';
import { WgslWriter } from './wgsl-writer.ts';

/** All the bindings of a shader. In the output, each has its place in this list as its `@binding`. */
export const resourcesOf = ({ uniforms, textures, samplers }: Shader): ResourceBinding[] => [
  ...uniforms,
  ...textures,
  ...samplers,
];

/** The name of an entry point in the output. */
export const entryName = ({ entryPoints }: Shader, entry: EntryPoint): string => `main${entryPoints.indexOf(entry)}`;

function emitFields(writer: WgslWriter, values: readonly StageValue[], isVertexOutput = false): string {
  const fields = values.map(({ builtin, location, flat, type }, i) => {
    const invariant = isVertexOutput && builtin === 'position' ? '@invariant ' : '';
    const place = builtin ? `@builtin(${builtin})` : `@location(${location})`;
    return `${invariant}${place}${flat ? ' @interpolate(flat)' : ''} m${i}: ${writer.type(type)}`;
  });
  return fields.join(', ');
}

/** The entry point's own function becomes an ordinary one, so that structs need no attributes for stages. */
function emitEntryPoint(writer: WgslWriter, entry: EntryPoint): string {
  const { stage, definition, inputs, outputs } = entry;
  const name = entryName(writer.shader, entry);
  const given = inputs.map((_, i) => `m${i}`);
  const args = definition.parameters.map(({ type }) =>
    type.kind === 'struct' ? `${writer.type(type)}(${given.splice(0, type.members.length).join(', ')})` : given.shift(),
  );
  const call = `${emitFunction(writer, definition)}(${args.join(', ')});`;
  const discard = usageOf(entry).discards ? `if ${writer.discarded()} { discard; }` : '';
  const head = `@${stage} fn ${name}(${emitFields(writer, inputs)})`;
  if (!definition.result) return `${head} { ${call} ${discard} }`;
  const results = definition.result.kind === 'struct' ? outputs.map((_, i) => `result.m${i}`) : ['result'];
  return `struct ${name}_out { ${emitFields(writer, outputs, stage === 'vertex')} }
${head} -> ${name}_out { let result = ${call} ${discard} return ${name}_out(${results.join(', ')}); }`;
}

export function emitWgsl(shader: Shader): string {
  const writer = new WgslWriter(shader);
  const bindings = resourcesOf(shader).map(({ group, variable }, binding) => {
    const declaration = `${writer.variable(variable)}: ${writer.type(variable.type)};`;
    return `@group(${group}) @binding(${binding}) var${variable.kind === 'uniform' ? '<uniform>' : ''} ${declaration}`;
  });
  const entryPoints = shader.entryPoints.map((entry) => emitEntryPoint(writer, entry));
  // The checker has done the uniformity analysis, with the filters of the source.
  return ['diagnostic(off, derivative_uniformity);', ...bindings, ...writer.lines, ...entryPoints].join('\n');
}
