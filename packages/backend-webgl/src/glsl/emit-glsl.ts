import type { EntryPoint, Shader, StageBuiltin, StageValue } from '@tercet/shader/internal';
import { emitFunction } from './functions.ts';
import { blockName, type GlslSampler, GlslWriter } from './glsl-writer.ts';

export type { GlslSampler };

export interface GlslOptions {
  /** Whether clip space already has depth from 0 to 1, through `EXT_clip_control`. */
  readonly clipControl: boolean;
  /** The locations of signed normalised attributes. Mesa reads their lowest value as less than -1. */
  readonly snorm?: readonly number[];
}

/** GLSL ES 3.00 for a pipeline. The program lacks any block or uniform named here that it does not use. */
export interface GlslProgram {
  readonly vertex: string;
  readonly fragment: string;
  /** The name of the uniform block for each of `Shader.uniforms`. It holds the buffer's bytes in whole rows of 16. */
  readonly blocks: readonly string[];
  readonly samplers: readonly GlslSampler[];
}

const HEADER = '#version 300 es\nprecision highp float;\nprecision highp int;\nprecision highp sampler2D;';

const BUILTIN_INPUTS: Partial<Record<StageBuiltin, string>> = {
  position: 'gl_FragCoord',
  front_facing: 'gl_FrontFacing',
  vertex_index: 'uint(gl_VertexID)',
  instance_index: 'uint(gl_InstanceID)',
};

/** Declares an attribute, a varying or a colour output, and returns its name. */
function declareLocation(
  writer: GlslWriter,
  { type, location, flat }: StageValue,
  direction: 'in' | 'out',
  varying: boolean,
): string {
  const name = `${varying ? 'varying' : direction === 'in' ? 'attribute' : 'color'}${location}`;
  const qualifier = varying ? (flat ? 'flat ' : '') : `layout(location = ${location}) `;
  writer.lines.push(`${qualifier}${direction} ${writer.type(type)} ${name};`);
  return name;
}

function emitStage(writer: GlslWriter, entry: EntryPoint, { clipControl, snorm }: GlslOptions): string {
  const { definition } = entry;
  const isVertex = entry.stage === 'vertex';
  const inputs = entry.inputs.map((input) => {
    const name = (input.builtin && BUILTIN_INPUTS[input.builtin]) ?? declareLocation(writer, input, 'in', !isVertex);
    return isVertex && snorm?.includes(input.location ?? -1) ? `max(${name}, -1.0)` : name;
  });
  const args = definition.parameters.map(({ type }) =>
    type.kind === 'struct' ? writer.construct(type, inputs.splice(0, type.members.length)) : inputs.shift(),
  );
  const call = `${emitFunction(writer, definition, new Map()).name}(${args.join(', ')});`;
  const main = [definition.result ? `${writer.type(definition.result)} result = ${call}` : call];
  if (writer.discardFlag) main.push(`if (${writer.discardFlag}) discard;`);
  entry.outputs.forEach((output, i) => {
    const value = definition.result?.kind === 'struct' ? `result.m${i}` : 'result';
    if (output.builtin === 'position') {
      // Y is turned over so that GL's first row is the top one. Then coordinates and derivatives need no change.
      const depth = clipControl ? `${value}.z` : `2.0 * ${value}.z - ${value}.w`;
      main.push(`gl_Position = vec4(${value}.x, -${value}.y, ${depth}, ${value}.w);`);
    } else if (output.builtin) main.push(`gl_FragDepth = clamp(${value}, 0.0, 1.0);`);
    else main.push(`${declareLocation(writer, output, 'out', isVertex)} = ${value};`);
  });
  return [
    HEADER,
    ...(isVertex ? ['invariant gl_Position;'] : []),
    ...writer.lines,
    'void main() {',
    ...main,
    '}\n',
  ].join('\n');
}

/** Translates two entry points of a shader. The picture comes out with its top row first, so windings are reversed. */
export function emitGlsl(shader: Shader, vertex: EntryPoint, fragment: EntryPoint, options: GlslOptions): GlslProgram {
  const samplers: GlslSampler[] = [];
  return {
    vertex: emitStage(new GlslWriter(shader, samplers), vertex, options),
    fragment: emitStage(new GlslWriter(shader, samplers), fragment, options),
    blocks: shader.uniforms.map((_, i) => blockName(i)),
    samplers,
  };
}
