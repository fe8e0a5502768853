import type { Draw, PipelineHandle } from '@tercet/commands';
import type { ResourceBinding } from '@tercet/shader';
import { VERTEX_AND_FRAGMENT } from './webgpu-flags.ts';
import type { WebgpuModule } from './webgpu-module.ts';
import { createSampler } from './webgpu-sampler.ts';
import type { WebgpuTexture } from './webgpu-texture.ts';

/** A trie over the resources of a bind group. Its keys are weak, so an entry goes when one of its resources does. */
interface CacheNode {
  next?: WeakMap<object, CacheNode>;
  group?: GPUBindGroup;
}

function child(node: CacheNode, key: object): CacheNode {
  node.next ??= new WeakMap();
  let found = node.next.get(key);
  if (!found) {
    found = {};
    node.next.set(key, found);
  }
  return found;
}

/** One `@group` of a pipeline: its layout, and its bind groups. */
export class WebgpuBindings {
  readonly layout: GPUBindGroupLayout;
  readonly #device: GPUDevice;
  readonly #number: number;
  /** In binding order, as dynamic offsets are. `index` is the place in the shader's list. */
  readonly #uniforms: readonly { index: number; binding: number; size: number }[];
  readonly #textures: readonly { index: number; binding: number }[];
  readonly #samplers: readonly GPUBindGroupEntry[];
  readonly #cache: CacheNode = {};
  /** The dynamic offsets that were last set. */
  readonly #offsets: Uint32Array;
  /** The textures that were last set. */
  readonly #bound: (WebgpuTexture | undefined)[] = [];
  #group?: GPUBindGroup;

  constructor(device: GPUDevice, { shader, samplers }: PipelineHandle, module: WebgpuModule, number: number) {
    const own = <Binding extends ResourceBinding>(all: readonly Binding[]) =>
      all
        .map((resource, index) => ({ ...resource, binding: module.bindingOf(resource), index }))
        .filter(({ group }) => group === number)
        .sort((a, b) => a.binding - b.binding);
    const entry = (binding: number, kind: Partial<GPUBindGroupLayoutEntry>) => ({
      binding,
      visibility: VERTEX_AND_FRAGMENT,
      ...kind,
    });
    const textures = own(shader.textures);
    this.#device = device;
    this.#number = number;
    this.#textures = textures;
    this.#uniforms = own(shader.uniforms);
    this.#offsets = new Uint32Array(this.#uniforms.length);
    this.#samplers = own(shader.samplers).map(({ binding, index }) => ({
      binding,
      resource: createSampler(device, samplers[index]),
    }));
    this.layout = device.createBindGroupLayout({
      entries: [
        ...this.#uniforms.map((u) => entry(u.binding, { buffer: { hasDynamicOffset: true, minBindingSize: u.size } })),
        ...textures.map((t) =>
          entry(t.binding, { texture: { sampleType: t.samplers.length ? 'float' : 'unfilterable-float' } }),
        ),
        ...this.#samplers.map((s) => entry(s.binding, { sampler: {} })),
      ],
    });
  }

  /** `fresh` is true for the first draw after a change of pipeline. For other draws, only what changed is sent. */
  bind(
    encoder: GPURenderPassEncoder,
    draw: Draw,
    buffer: GPUBuffer,
    textures: readonly WebgpuTexture[],
    fresh: boolean,
  ): void {
    const offsets = this.#offsets;
    let changed = fresh;
    for (let i = 0; i < this.#textures.length; i++) {
      const texture = textures[draw.textures[this.#textures[i].index].id];
      changed ||= texture !== this.#bound[i];
      this.#bound[i] = texture;
    }
    if (changed) this.#group = this.#find(buffer, this.#bound as WebgpuTexture[]);
    for (let i = 0; i < offsets.length; i++) {
      const offset = draw.uniformOffsets[this.#uniforms[i].index];
      changed ||= offset !== offsets[i];
      offsets[i] = offset;
    }
    if (!changed) return;
    if (offsets.length) encoder.setBindGroup(this.#number, this.#group as GPUBindGroup, offsets, 0, offsets.length);
    else encoder.setBindGroup(this.#number, this.#group as GPUBindGroup);
  }

  #find(buffer: GPUBuffer, textures: readonly WebgpuTexture[]): GPUBindGroup {
    let node = child(this.#cache, buffer);
    for (const texture of textures) node = child(node, texture);
    node.group ??= this.#device.createBindGroup({
      layout: this.layout,
      entries: [
        ...this.#uniforms.map(({ binding, size }) => ({ binding, resource: { buffer, size } })),
        ...this.#textures.map(({ binding }, i) => ({ binding, resource: textures[i].view })),
        ...this.#samplers,
      ],
    });
    return node.group;
  }
}
