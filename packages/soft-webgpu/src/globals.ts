import { GPUBindGroup } from './bindings/bind-group.ts';
import { GPUBindGroupLayout } from './bindings/bind-group-layout.ts';
import { GPUPipelineLayout } from './bindings/pipeline-layout.ts';
import { GPUBuffer } from './buffers/gpu-buffer.ts';
import { GPUCanvasContext } from './canvas/gpu-canvas-context.ts';
import { GPUAdapterInfo } from './capabilities/adapter-info.ts';
import { GPUSupportedFeatures, WGSLLanguageFeatures } from './capabilities/features.ts';
import { GPUSupportedLimits } from './capabilities/limits.ts';
import { GPUCommandBuffer } from './commands/command-buffer.ts';
import { GPUCommandEncoder } from './commands/gpu-command-encoder.ts';
import { GPUDeviceLostInfo } from './device/device-lost-info.ts';
import {
  GPUError,
  GPUInternalError,
  GPUOutOfMemoryError,
  GPUPipelineError,
  GPUUncapturedErrorEvent,
  GPUValidationError,
} from './errors/gpu-error.ts';
import { GPUBufferUsage, GPUColorWrite, GPUMapMode, GPUShaderStage, GPUTextureUsage } from './idl/flags.ts';
import { GPU } from './initialization/gpu.ts';
import { GPUAdapter } from './initialization/gpu-adapter.ts';
import { GPUDevice } from './initialization/gpu-device.ts';
import { GPUComputePassEncoder } from './passes/compute-pass.ts';
import { GPURenderPassEncoder } from './passes/gpu-render-pass-encoder.ts';
import { GPURenderBundle, GPURenderBundleEncoder } from './passes/render-bundle.ts';
import { GPUComputePipeline } from './pipelines/compute-pipeline.ts';
import { GPURenderPipeline } from './pipelines/render-pipeline.ts';
import { GPUQuerySet } from './queries/query-set.ts';
import { GPUQueue } from './queue/gpu-queue.ts';
import { GPUSampler } from './samplers/sampler.ts';
import { GPUCompilationInfo, GPUCompilationMessage } from './shaders/compilation-info.ts';
import { GPUShaderModule } from './shaders/shader-module.ts';
import { GPUExternalTexture } from './textures/external-texture.ts';
import { GPUTexture, GPUTextureView } from './textures/gpu-texture.ts';

/**
 * WebGPU's classes and constants, under the names that a browser gives them.
 *
 * @example
 * Object.assign(globalThis, globals);
 */
export const globals: object = {
  GPU,
  GPUAdapter,
  GPUAdapterInfo,
  GPUBindGroup,
  GPUBindGroupLayout,
  GPUBuffer,
  GPUBufferUsage,
  GPUCanvasContext,
  GPUColorWrite,
  GPUCommandBuffer,
  GPUCommandEncoder,
  GPUCompilationInfo,
  GPUCompilationMessage,
  GPUComputePassEncoder,
  GPUComputePipeline,
  GPUDevice,
  GPUDeviceLostInfo,
  GPUError,
  GPUExternalTexture,
  GPUInternalError,
  GPUMapMode,
  GPUOutOfMemoryError,
  GPUPipelineError,
  GPUPipelineLayout,
  GPUQuerySet,
  GPUQueue,
  GPURenderBundle,
  GPURenderBundleEncoder,
  GPURenderPassEncoder,
  GPURenderPipeline,
  GPUSampler,
  GPUShaderModule,
  GPUShaderStage,
  GPUSupportedFeatures,
  GPUSupportedLimits,
  GPUTexture,
  GPUTextureUsage,
  GPUTextureView,
  GPUUncapturedErrorEvent,
  GPUValidationError,
  WGSLLanguageFeatures,
};
