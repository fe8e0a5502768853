import { isFloat32 } from './formats.ts';
import { type Draw, type Frame, type Pass, UNIFORM_ALIGNMENT } from './frame.ts';
import { fail, isCount, type RenderErrorCode } from './render-error.ts';
import type { ResourceTable } from './resource-table.ts';
import { checkChoice, checkRectangle, checkRenderable } from './validate-texture.ts';

/** WebGL 2 takes this 16-bit index to mean "restart", and cannot be told otherwise. */
const RESTART_INDEX = 0xffff;

// These run for every draw of every frame: they allocate nothing unless they throw.

function refuse(code: RenderErrorCode, draw: Draw, message: string): never {
  fail(code, `A draw with ${draw.pipeline.shader.file} ${message}`);
}

function checkLength(draw: Draw, what: string, given: readonly unknown[], wanted: readonly unknown[]): void {
  if (given.length !== wanted.length)
    refuse('invalid-draw', draw, `has ${given.length} ${what}, but needs ${wanted.length}.`);
}

function checkGeometry(table: ResourceTable, draw: Draw, spans: readonly number[]): void {
  const { first, count, instances, indices, vertexBuffers } = draw;
  const layouts = draw.pipeline.vertexLayouts;
  if (!(isCount(first) && isCount(count) && isCount(instances)) || count % 3) {
    const given = `has first ${first}, count ${count} and instances ${instances}`;
    refuse('invalid-draw', draw, `${given}. Use whole numbers, and a count of three for each triangle.`);
  }
  checkLength(draw, 'vertex buffers', vertexBuffers, layouts);
  let vertices = 0x7fffffff;
  for (let i = 0; i < layouts.length; i++) {
    const { buffer, offset } = vertexBuffers[i];
    table.get('buffer', buffer);
    if (buffer.usage !== 'vertex') refuse('invalid-draw', draw, 'takes vertices from an index buffer.');
    if (!isCount(offset) || offset % 4 || offset > buffer.size)
      refuse('out-of-range', draw, `has the vertex offset ${offset}. Use a multiple of 4 within ${buffer.size}.`);
    const held = Math.floor((buffer.size - offset - spans[i]) / layouts[i].stride) + 1;
    if (layouts[i].step === 'vertex') vertices = Math.min(vertices, held);
    else if (instances > held) refuse('out-of-range', draw, `has ${instances} instances, but data for ${held}.`);
  }
  let last = first + count - 1;
  if (indices) {
    const ranges = table.get('buffer', indices.buffer).indices;
    if (!ranges) refuse('invalid-draw', draw, 'takes indices from a vertex buffer.');
    const short = indices.format === 'uint16';
    if (!short && indices.format !== 'uint32') checkChoice('The index format', indices.format, ['uint16', 'uint32']);
    const held = indices.buffer.size / (short ? 2 : 4);
    if (last >= held) refuse('out-of-range', draw, `needs ${last + 1} indices, but its buffer holds ${held}.`);
    last = count && ranges.largest(indices.format, first, count, short ? Math.min(vertices, RESTART_INDEX) : vertices);
    if (short && last === RESTART_INDEX) refuse('out-of-range', draw, `uses index ${last}. Use 32-bit indices.`);
  }
  if (count && last >= vertices) refuse('out-of-range', draw, `uses vertex ${last}, but has only ${vertices}.`);
}

function checkBindings(table: ResourceTable, draw: Draw, pass: Pass, uniformBytes: number): void {
  const { uniforms, textures } = draw.pipeline.shader;
  checkLength(draw, 'uniform offsets', draw.uniformOffsets, uniforms);
  for (let i = 0; i < uniforms.length; i++) {
    const offset = draw.uniformOffsets[i];
    if (isCount(offset) && offset % UNIFORM_ALIGNMENT === 0 && offset + uniforms[i].size <= uniformBytes) continue;
    const rule = `Use a multiple of ${UNIFORM_ALIGNMENT} that leaves ${uniforms[i].size} of the ${uniformBytes} bytes`;
    refuse('out-of-range', draw, `has '${uniforms[i].name}' at ${offset}. ${rule}.`);
  }
  checkLength(draw, 'textures', draw.textures, textures);
  for (let i = 0; i < textures.length; i++) {
    const { handle } = table.get('texture', draw.textures[i]);
    if (handle === pass.target)
      refuse('feedback-loop', draw, `reads its own target as '${textures[i].name}'. Draw to another texture.`);
    if (textures[i].samplers.length && isFloat32(handle.format))
      refuse('invalid-draw', draw, `samples '${textures[i].name}', which is ${handle.format}. Use textureLoad.`);
  }
}

function checkPass(table: ResourceTable, { target, level, samples, depth, clear, draws }: Pass): void {
  checkRenderable(table.get('texture', target).handle);
  checkChoice(`The sample count for ${target.format}`, samples, isFloat32(target.format) ? [1] : [1, 4]);
  if (
    level &&
    (!isCount(level) || level >= target.levels || samples > 1 || depth || draws.some((draw) => draw.scissor))
  )
    fail(
      'invalid-argument',
      `A pass to level ${level} needs a target with that level, 1 sample, no depth and no scissor.`,
    );
  if (clear && (clear.length !== 4 || !clear.every(Number.isFinite)))
    fail('invalid-argument', `The clear colour is [${clear}]. Use four finite numbers.`);
}

export function validateFrame(table: ResourceTable, frame: Frame): void {
  for (const pass of frame.passes) {
    checkPass(table, pass);
    const { target, samples } = pass;
    for (const draw of pass.draws) {
      const { handle: pipeline, spans } = table.get('pipeline', draw.pipeline);
      if (pipeline.format !== target.format || pipeline.samples !== samples) {
        const made = `is made for ${pipeline.format} with ${pipeline.samples} samples`;
        refuse('invalid-draw', draw, `${made}, but its pass has ${target.format} with ${samples}.`);
      }
      if (pipeline.depth && !pass.depth) refuse('invalid-draw', draw, 'uses depth. Give its pass depth.');
      if (draw.scissor) checkRectangle('The scissor', draw.scissor, target);
      checkGeometry(table, draw, spans);
      checkBindings(table, draw, pass, frame.uniforms.length);
    }
  }
}
