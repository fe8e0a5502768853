import type { StageValue } from '@tercet/shader';
import { isFloat32, isVertexFormat, vertexFormatInfo } from './formats.ts';
import { fail, isCount } from './render-error.ts';
import type { PipelineDescription, VertexAttribute } from './resources.ts';
import { checkChoice } from './validate-texture.ts';

/** What WebGPU and WebGL 2 both guarantee. Every backend is held to it, so what draws on one draws on all. */
export const PIPELINE_LIMITS = {
  vertexBuffers: 8,
  attributes: 16,
  varyings: 15,
  /** A texture counts once for each sampler that it is used with. */
  textures: 16,
  uniforms: 8,
  /** The bytes in one uniform binding. */
  uniformBytes: 16384,
  groups: 4,
  bindings: 1000,
  stride: 252,
} as const;

const FILTERS = ['nearest', 'linear'];
const WRAPS = ['repeat', 'clamp', 'mirror'];
const OPERANDS = ['src', 'src-alpha', 'dst', 'dst-alpha'];

const located = (values: readonly StageValue[]) =>
  values.filter((value): value is StageValue & { location: number } => value.location !== undefined);
const signature = ({ type, flat }: StageValue) =>
  `${flat ? 'flat ' : ''}${type.kind === 'vector' ? `vec${type.size}<${type.scalar}>` : type.scalar}`;

/** The part of a pipeline that says how vertices are read and placed. */
export type VertexStage = Pick<PipelineDescription, 'shader' | 'vertex' | 'vertexLayouts'>;

function refuse({ shader }: VertexStage, message: string): never {
  fail('invalid-pipeline', `${shader.file}: ${message}`);
}

function checkLimits({ shader, vertex, vertexLayouts }: PipelineDescription): void {
  const within = (what: string, value: number, most: number) => {
    if (value > most) fail('limit-exceeded', `${shader.file}: ${what} is ${value}. Keep it within ${most}.`);
  };
  const most = PIPELINE_LIMITS;
  const pairs = shader.textures.reduce((sum, texture) => sum + (texture.samplers.length || 1), 0);
  within('the number of textures', pairs, most.textures);
  within('the number of samplers', shader.samplers.length, most.textures);
  within('the number of uniform bindings', shader.uniforms.length, most.uniforms);
  within('the number of vertex buffers', vertexLayouts.length, most.vertexBuffers);
  within('the number of vertex inputs, with built-in ones', vertex.inputs.length, most.attributes);
  for (const { name, size } of shader.uniforms) within(`the size in bytes of '${name}'`, size, most.uniformBytes);
  for (const { name, group, binding } of [...shader.uniforms, ...shader.textures, ...shader.samplers]) {
    within(`the @group of '${name}'`, group, most.groups - 1);
    within(`the @binding of '${name}'`, binding, most.bindings - 1);
  }
  for (const { name, location } of located(vertex.outputs))
    within(`the @location of '${name}'`, location, most.varyings - 1);
  for (const { stride, attributes } of vertexLayouts) {
    within('a vertex stride', stride, most.stride);
    for (const { location } of attributes) within("an attribute's location", location, most.attributes - 1);
  }
}

export function checkVertexInputs(pipeline: VertexStage): number[] {
  const byLocation: VertexAttribute[] = [];
  const spans = pipeline.vertexLayouts.map(({ stride, step, attributes }) => {
    checkChoice('A vertex step', step, ['vertex', 'instance']);
    if (!isCount(stride) || !stride || stride % 4) refuse(pipeline, `a stride is ${stride}. Use a multiple of 4.`);
    let span = 0;
    for (const attribute of attributes) {
      const { location, format, offset } = attribute;
      const name = `attribute ${location}`;
      if (!isCount(location) || byLocation[location]) refuse(pipeline, `${name} needs a location of its own.`);
      if (!isVertexFormat(format)) refuse(pipeline, `${name} has the unknown format ${format}.`);
      span = Math.max(span, offset + vertexFormatInfo(format).bytes);
      if (!isCount(offset) || offset % 4 || span > stride)
        refuse(pipeline, `${name} is at ${offset}. It must be at a multiple of 4 and fit the stride of ${stride}.`);
      byLocation[location] = attribute;
    }
    return span;
  });
  for (const { name, location, type } of located(pipeline.vertex.inputs)) {
    const format = byLocation[location]?.format;
    if (!format) refuse(pipeline, `'${name}' at @location(${location}) has no vertex attribute. Supply one.`);
    const scalar = format.startsWith('uint') ? 'u32' : format.startsWith('sint') ? 'i32' : 'f32';
    if (scalar !== type.scalar) refuse(pipeline, `'${name}' is of ${type.scalar}, but ${format} gives ${scalar}.`);
  }
  return spans;
}

function checkStages(pipeline: PipelineDescription): void {
  const { shader, vertex, fragment, format } = pipeline;
  for (const stage of ['vertex', 'fragment'] as const) {
    if (!shader.entryPoints.includes(pipeline[stage]) || pipeline[stage].stage !== stage)
      refuse(pipeline, `the ${stage} stage must be one of its @${stage} functions.`);
  }
  for (const input of located(fragment.inputs)) {
    const output = vertex.outputs.find(({ location }) => location === input.location);
    const given = output ? signature(output) : 'nothing';
    const wanted = `'${fragment.name}' takes ${signature(input)} at @location(${input.location})`;
    if (given !== signature(input)) refuse(pipeline, `${wanted}, but '${vertex.name}' returns ${given} there.`);
  }
  const [color, extra] = located(fragment.outputs);
  const fits = color && (format === 'r32float' || (color.type.kind === 'vector' && color.type.size === 4));
  if (!fits || extra || color.location !== 0 || color.type.scalar !== 'f32') {
    const type = format === 'r32float' ? 'f32' : 'vec4f';
    refuse(pipeline, `'${fragment.name}' must return one colour, as @location(0) ${type}.`);
  }
  if (!pipeline.depth && fragment.outputs.some(({ builtin }) => builtin === 'frag_depth'))
    refuse(pipeline, `'${fragment.name}' writes frag_depth. Turn depth on.`);
}

function checkState(pipeline: PipelineDescription): void {
  const { shader, samplers, format, samples, blend, depth } = pipeline;
  checkChoice('The target format', format, ['rgba8unorm', 'rgba16float', 'rgba32float', 'r32float']);
  checkChoice('The sample count', samples, [1, 4]);
  checkChoice('The front face', pipeline.frontFace, ['ccw', 'cw']);
  checkChoice('The cull mode', pipeline.cull, ['none', 'back', 'front']);
  if (depth) checkChoice('The depth test', depth.compare, ['always', 'greater', 'greater-equal', 'less', 'less-equal']);
  for (const factor of blend ? [blend.color.src, blend.color.dst, blend.alpha.src, blend.alpha.dst] : [])
    checkChoice('A blend factor', factor, ['zero', 'one', ...OPERANDS.flatMap((name) => [name, `one-minus-${name}`])]);
  if (isFloat32(format) && (blend || samples > 1))
    refuse(pipeline, `${format} cannot be blended or multisampled. Use rgba16float.`);
  if (samplers.length !== shader.samplers.length)
    refuse(pipeline, `it declares ${shader.samplers.length} samplers, but ${samplers.length} were given.`);
  for (const { magFilter, minFilter, mipFilter, wrapU, wrapV } of samplers) {
    for (const filter of [magFilter, minFilter]) checkChoice('A filter', filter, FILTERS);
    checkChoice('A mip filter', mipFilter, [...FILTERS, 'none']);
    for (const wrap of [wrapU, wrapV]) checkChoice('A wrap mode', wrap, WRAPS);
  }
}

/** Returns, for each vertex layout, the bytes that one element needs. */
export function validatePipeline(pipeline: PipelineDescription): number[] {
  checkState(pipeline);
  checkStages(pipeline);
  checkLimits(pipeline);
  return checkVertexInputs(pipeline);
}
