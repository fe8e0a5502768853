import { sequence } from '../idl/collections.ts';
import { float, uint32 } from '../idl/converters.ts';
import { color } from '../idl/geometry.ts';
import { defineInterface, internalOf } from '../idl/interfaces.ts';
import { gpuRenderBundle } from './render-bundle.ts';
import { GPURenderCommandsMixin } from './render-commands.ts';
import type { RenderPass } from './render-pass.ts';

const bundleList = sequence(gpuRenderBundle);

export class GPURenderPassEncoder extends GPURenderCommandsMixin<RenderPass> {
  static {
    defineInterface(GPURenderPassEncoder, 'GPURenderPassEncoder');
  }

  setViewport(x: unknown, y: unknown, width: unknown, height: unknown, minDepth: unknown, maxDepth: unknown): void {
    const pass = internalOf(this);
    const viewport = [
      float(x, 'x'),
      float(y, 'y'),
      float(width, 'width'),
      float(height, 'height'),
      float(minDepth, 'minDepth'),
      float(maxDepth, 'maxDepth'),
    ] as const;
    pass.record('setViewport', () => pass.setViewport(viewport));
  }

  setScissorRect(x: unknown, y: unknown, width: unknown, height: unknown): void {
    const pass = internalOf(this);
    const scissor = [uint32(x, 'x'), uint32(y, 'y'), uint32(width, 'width'), uint32(height, 'height')] as const;
    pass.record('setScissorRect', () => pass.setScissorRect(scissor));
  }

  setBlendConstant(constant: unknown): void {
    const pass = internalOf(this);
    const { r, g, b, a } = color(constant, 'color');
    pass.record('setBlendConstant', () => pass.setBlendConstant([r, g, b, a]));
  }

  setStencilReference(reference: unknown): void {
    const pass = internalOf(this);
    const value = uint32(reference, 'reference');
    pass.record('setStencilReference', () => pass.setStencilReference(value));
  }

  beginOcclusionQuery(queryIndex: unknown): void {
    const pass = internalOf(this);
    const index = uint32(queryIndex, 'queryIndex');
    pass.record('beginOcclusionQuery', () => pass.beginOcclusionQuery(index));
  }

  endOcclusionQuery(): void {
    const pass = internalOf(this);
    pass.record('endOcclusionQuery', () => pass.endOcclusionQuery());
  }

  executeBundles(bundles: unknown): void {
    const pass = internalOf(this);
    const given = bundleList(bundles, 'bundles');
    pass.record('executeBundles', () => pass.executeBundles(given));
  }

  end(): void {
    internalOf(this).end();
  }
}
