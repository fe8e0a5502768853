import type { Draw, IndexBinding, Pass, VertexBinding } from '@tercet/commands';
import type { Rectangle } from '@tercet/math';
import type { WebgpuCopy } from './webgpu-copy.ts';
import type { WebgpuPipeline } from './webgpu-pipeline.ts';
import { DEPTH_FORMAT, type WebgpuTexture } from './webgpu-texture.ts';

/** What a backend holds. The lists are indexed by resource id. */
export interface WebgpuResources {
  readonly buffers: GPUBuffer[];
  readonly textures: WebgpuTexture[];
  readonly pipelines: WebgpuPipeline[];
  readonly copy: WebgpuCopy;
}

function beginPass(commands: GPUCommandEncoder, { textures, copy }: WebgpuResources, pass: Pass) {
  const { samples, clear } = pass;
  const { format, id } = pass.target;
  const target = textures[id];
  const drawn = target.levelView(pass.level ?? 0);
  const load = clear
    ? ({ loadOp: 'clear', clearValue: [...clear] as number[] } as const)
    : ({ loadOp: 'load' } as const);
  let color: GPURenderPassColorAttachment = { view: drawn, storeOp: 'store', ...load };
  if (samples > 1) {
    const view = target.attachment(format, samples);
    if (!clear) copy.draw(commands, target.view, view, format, samples);
    color = { view, resolveTarget: drawn, storeOp: 'discard', ...load };
  }
  const descriptor: GPURenderPassDescriptor = { colorAttachments: [color] };
  if (pass.depth) {
    const view = target.attachment(DEPTH_FORMAT, samples);
    descriptor.depthStencilAttachment = { view, depthClearValue: 0, depthLoadOp: 'clear', depthStoreOp: 'discard' };
  }
  return commands.beginRenderPass(descriptor);
}

/** Sends only the state that differs from the draw before. */
export function encodePass(commands: GPUCommandEncoder, resources: WebgpuResources, uniforms: GPUBuffer, pass: Pass) {
  const { buffers, textures, pipelines } = resources;
  const encoder = beginPass(commands, resources, pass);
  const whole = { x: 0, y: 0, width: pass.target.width, height: pass.target.height };
  const vertices: VertexBinding[] = [];
  let indices: IndexBinding | undefined;
  let scissor: Rectangle = whole;
  let current: Draw['pipeline'] | undefined;

  for (const draw of pass.draws) {
    if (!draw.count || !draw.instances) continue;
    const pipeline = pipelines[draw.pipeline.id];
    const fresh = draw.pipeline !== current;
    current = draw.pipeline;
    if (fresh) encoder.setPipeline(pipeline.forPass(pass.depth));
    for (const group of pipeline.groups) group.bind(encoder, draw, uniforms, textures, fresh);
    for (let slot = 0; slot < draw.vertexBuffers.length; slot++) {
      const next = draw.vertexBuffers[slot];
      if (next.buffer === vertices[slot]?.buffer && next.offset === vertices[slot].offset) continue;
      vertices[slot] = next;
      encoder.setVertexBuffer(slot, buffers[next.buffer.id], next.offset);
    }
    if ((draw.scissor ?? whole) !== scissor) {
      scissor = draw.scissor ?? whole;
      encoder.setScissorRect(scissor.x, scissor.y, scissor.width, scissor.height);
    }
    if (draw.indices) {
      if (draw.indices.buffer !== indices?.buffer || draw.indices.format !== indices.format) {
        indices = draw.indices;
        encoder.setIndexBuffer(buffers[indices.buffer.id], indices.format);
      }
      encoder.drawIndexed(draw.count, draw.instances, draw.first);
    } else encoder.draw(draw.count, draw.instances, draw.first);
  }
  encoder.end();
}
