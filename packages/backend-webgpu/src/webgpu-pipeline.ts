import type { BlendEquation, PipelineHandle } from '@tercet/commands';
import { WebgpuBindings } from './webgpu-bindings.ts';
import type { WebgpuModule } from './webgpu-module.ts';
import { DEPTH_FORMAT } from './webgpu-texture.ts';

const blendComponent = ({ src, dst }: BlendEquation) => ({ srcFactor: src, dstFactor: dst });

export class WebgpuPipeline {
  /** By `@group`. */
  readonly groups: readonly WebgpuBindings[];
  readonly #device: GPUDevice;
  readonly #handle: PipelineHandle;
  readonly #descriptor: GPURenderPipelineDescriptor;
  /** For passes without depth, and with it. */
  readonly #variants: GPURenderPipeline[] = [];

  constructor(device: GPUDevice, handle: PipelineHandle, module: WebgpuModule) {
    const { shader, blend } = handle;
    const numbers = [...shader.uniforms, ...shader.textures, ...shader.samplers].map(({ group }) => group);
    this.#device = device;
    this.#handle = handle;
    this.groups = Array.from(
      { length: Math.max(-1, ...numbers) + 1 },
      (_, n) => new WebgpuBindings(device, handle, module, n),
    );
    const buffers = handle.vertexLayouts.map(({ stride, step, attributes }) => ({
      arrayStride: stride,
      stepMode: step,
      attributes: attributes.map(({ location, format, offset }) => ({ shaderLocation: location, format, offset })),
    }));
    const target = {
      format: handle.format,
      ...(blend && { blend: { color: blendComponent(blend.color), alpha: blendComponent(blend.alpha) } }),
    };
    this.#descriptor = {
      label: shader.file,
      layout: device.createPipelineLayout({ bindGroupLayouts: this.groups.map(({ layout }) => layout) }),
      vertex: { ...module.stage(handle.vertex), buffers },
      fragment: { ...module.stage(handle.fragment), targets: [target] },
      primitive: { frontFace: handle.frontFace, cullMode: handle.cull },
      multisample: { count: handle.samples },
    };
  }

  /** WebGPU ties a pipeline to whether its pass has depth, even if it does not use it. */
  forPass(hasDepth: boolean): GPURenderPipeline {
    let variant = this.#variants[+hasDepth];
    if (!variant) {
      const { compare = 'always', write = false } = this.#handle.depth ?? {};
      const depthStencil = { format: DEPTH_FORMAT, depthCompare: compare, depthWriteEnabled: write } as const;
      variant = this.#device.createRenderPipeline({ ...this.#descriptor, ...(hasDepth && { depthStencil }) });
      this.#variants[+hasDepth] = variant;
    }
    return variant;
  }
}
