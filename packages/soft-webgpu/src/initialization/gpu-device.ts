import { BindGroup, bindGroupDescriptor, GPUBindGroup } from '../bindings/bind-group.ts';
import { bindGroupLayoutDescriptor, createBindGroupLayout, GPUBindGroupLayout } from '../bindings/bind-group-layout.ts';
import { createPipelineLayout, GPUPipelineLayout, pipelineLayoutDescriptor } from '../bindings/pipeline-layout.ts';
import { Buffer, bufferDescriptor } from '../buffers/buffer.ts';
import { GPUBuffer } from '../buffers/gpu-buffer.ts';
import { GPUAdapterInfo } from '../capabilities/adapter-info.ts';
import { GPUSupportedFeatures } from '../capabilities/features.ts';
import { GPUSupportedLimits } from '../capabilities/limits.ts';
import { CommandEncoder } from '../commands/command-encoder.ts';
import { GPUCommandEncoder } from '../commands/gpu-command-encoder.ts';
import type { Device } from '../device/device.ts';
import { type GPUDeviceLostInfo, lostInfo } from '../device/device-lost-info.ts';
import { objectDescriptor } from '../device/device-object.ts';
import { errorFilter } from '../errors/error-scopes.ts';
import type { GPUError } from '../errors/gpu-error.ts';
import { usvString } from '../idl/converters.ts';
import { EventHandler } from '../idl/event-handler.ts';
import { defineInterface, INTERNAL, requireInternal } from '../idl/interfaces.ts';
import { bundleEncoderDescriptor, GPURenderBundleEncoder, RenderBundleEncoder } from '../passes/render-bundle.ts';
import { ComputePipeline, computePipelineDescriptor, GPUComputePipeline } from '../pipelines/compute-pipeline.ts';
import { createAsync } from '../pipelines/pipeline.ts';
import { GPURenderPipeline, RenderPipeline, renderPipelineDescriptor } from '../pipelines/render-pipeline.ts';
import { GPUQuerySet, QuerySet, querySetDescriptor } from '../queries/query-set.ts';
import { GPUQueue } from '../queue/gpu-queue.ts';
import { Queue } from '../queue/queue.ts';
import { GPUSampler, Sampler, samplerDescriptor } from '../samplers/sampler.ts';
import { GPUShaderModule, ShaderModule, shaderModuleDescriptor } from '../shaders/shader-module.ts';
import { GPUTexture } from '../textures/gpu-texture.ts';
import { Texture } from '../textures/texture.ts';
import { textureDescriptor } from '../textures/texture-descriptor.ts';

export class GPUDevice extends EventTarget {
  static {
    defineInterface(GPUDevice, 'GPUDevice');
  }

  readonly #device: Device;
  readonly #features: GPUSupportedFeatures;
  readonly #limits: GPUSupportedLimits;
  readonly #adapterInfo = new GPUAdapterInfo(INTERNAL, undefined);
  readonly #queue: GPUQueue;
  readonly #lost: Promise<GPUDeviceLostInfo>;
  readonly #errorHandler = new EventHandler(this, 'uncapturederror');
  #label: string;

  constructor(key: typeof INTERNAL, device: Device, label: string, queueLabel: string) {
    requireInternal(key);
    super();
    this.#device = device;
    this.#label = label;
    this.#features = new GPUSupportedFeatures(INTERNAL, device.features);
    this.#limits = new GPUSupportedLimits(INTERNAL, device.limits);
    this.#queue = new GPUQueue(INTERNAL, new Queue(device, queueLabel));
    this.#lost = device.timeline.lost.then(lostInfo);
    device.errors.target = this;
  }

  get label(): string {
    return this.#label;
  }

  set label(value: string) {
    this.#label = usvString(`${value}`, 'label');
  }

  get features(): GPUSupportedFeatures {
    return this.#features;
  }

  get limits(): GPUSupportedLimits {
    return this.#limits;
  }

  get adapterInfo(): GPUAdapterInfo {
    return this.#adapterInfo;
  }

  get queue(): GPUQueue {
    return this.#queue;
  }

  get lost(): Promise<GPUDeviceLostInfo> {
    return this.#lost;
  }

  get onuncapturederror(): unknown {
    return this.#errorHandler.callback;
  }

  set onuncapturederror(callback: unknown) {
    this.#errorHandler.callback = callback;
  }

  destroy(): void {
    this.#device.destroy();
  }

  pushErrorScope(filter: unknown): void {
    this.#device.errors.push(errorFilter(filter, 'filter'));
  }

  async popErrorScope(): Promise<GPUError | null> {
    const { timeline, errors } = this.#device;
    return timeline.isLost ? null : errors.pop();
  }

  createBuffer(descriptor: unknown): GPUBuffer {
    return new GPUBuffer(INTERNAL, new Buffer(this.#device, bufferDescriptor(descriptor, 'descriptor')));
  }

  createTexture(descriptor: unknown): GPUTexture {
    return new GPUTexture(INTERNAL, new Texture(this.#device, textureDescriptor(descriptor, 'descriptor')));
  }

  createSampler(descriptor?: unknown): GPUSampler {
    const given = samplerDescriptor(descriptor, 'descriptor');
    const steps = () => new Sampler(this.#device, given);
    return new GPUSampler(INTERNAL, this.#device.create('createSampler', 'sampler', given.label, steps));
  }

  importExternalTexture(): never {
    const advice = "Copy the frame to a texture, and bind that texture's view in its place.";
    throw new DOMException(`importExternalTexture is not supported. ${advice}`, 'NotSupportedError');
  }

  createBindGroupLayout(descriptor: unknown): GPUBindGroupLayout {
    const given = bindGroupLayoutDescriptor(descriptor, 'descriptor');
    return new GPUBindGroupLayout(INTERNAL, createBindGroupLayout(this.#device, given));
  }

  createPipelineLayout(descriptor: unknown): GPUPipelineLayout {
    const given = pipelineLayoutDescriptor(descriptor, 'descriptor');
    return new GPUPipelineLayout(INTERNAL, createPipelineLayout(this.#device, given));
  }

  createBindGroup(descriptor: unknown): GPUBindGroup {
    const given = bindGroupDescriptor(descriptor, 'descriptor');
    const steps = () => new BindGroup(this.#device, given);
    return new GPUBindGroup(INTERNAL, this.#device.create('createBindGroup', 'bind group', given.label, steps));
  }

  createShaderModule(descriptor: unknown): GPUShaderModule {
    const given = shaderModuleDescriptor(descriptor, 'descriptor');
    return new GPUShaderModule(INTERNAL, new ShaderModule(this.#device, given));
  }

  createComputePipeline(descriptor: unknown): GPUComputePipeline {
    const given = computePipelineDescriptor(descriptor, 'descriptor');
    const steps = () => new ComputePipeline(this.#device, given);
    const pipeline = this.#device.create('createComputePipeline', 'compute pipeline', given.label, steps);
    return new GPUComputePipeline(INTERNAL, pipeline);
  }

  createRenderPipeline(descriptor: unknown): GPURenderPipeline {
    const given = renderPipelineDescriptor(this.#device, descriptor);
    const steps = () => new RenderPipeline(this.#device, given);
    const pipeline = this.#device.create('createRenderPipeline', 'render pipeline', given.label, steps);
    return new GPURenderPipeline(INTERNAL, pipeline);
  }

  async createComputePipelineAsync(descriptor: unknown): Promise<GPUComputePipeline> {
    const given = computePipelineDescriptor(descriptor, 'descriptor');
    const steps = () => new ComputePipeline(this.#device, given);
    return new GPUComputePipeline(INTERNAL, await createAsync(this.#device, 'compute pipeline', given.label, steps));
  }

  async createRenderPipelineAsync(descriptor: unknown): Promise<GPURenderPipeline> {
    const given = renderPipelineDescriptor(this.#device, descriptor);
    const steps = () => new RenderPipeline(this.#device, given);
    return new GPURenderPipeline(INTERNAL, await createAsync(this.#device, 'render pipeline', given.label, steps));
  }

  createCommandEncoder(descriptor?: unknown): GPUCommandEncoder {
    const { label } = objectDescriptor(descriptor, 'descriptor');
    return new GPUCommandEncoder(INTERNAL, new CommandEncoder(this.#device, label));
  }

  createRenderBundleEncoder(descriptor: unknown): GPURenderBundleEncoder {
    const given = bundleEncoderDescriptor(descriptor, 'descriptor');
    return new GPURenderBundleEncoder(INTERNAL, new RenderBundleEncoder(this.#device, given));
  }

  createQuerySet(descriptor: unknown): GPUQuerySet {
    return new GPUQuerySet(INTERNAL, new QuerySet(this.#device, querySetDescriptor(descriptor, 'descriptor')));
  }
}
