/** Pipelines as a front describes them to the engine: in WebGPU's terms, valid, and with every default filled in. */
import type { SpecializedStage } from '@tercet/shader/internal';

/** One entry point, with its overrides applied. */
export type Stage = SpecializedStage;

export interface ComputePipelineDescription {
  readonly compute: Stage;
}

export interface VertexBufferDescription {
  readonly arrayStride: number;
  readonly stepMode: GPUVertexStepMode;
  readonly attributes: readonly GPUVertexAttribute[];
}

export interface ColorTargetDescription {
  readonly format: GPUTextureFormat;
  readonly blend?: { readonly color: Required<GPUBlendComponent>; readonly alpha: Required<GPUBlendComponent> };
  readonly writeMask: number;
}

export interface DepthStencilDescription {
  readonly format: GPUTextureFormat;
  readonly depthWriteEnabled: boolean;
  readonly depthCompare: GPUCompareFunction;
  readonly stencilFront: Required<GPUStencilFaceState>;
  readonly stencilBack: Required<GPUStencilFaceState>;
  readonly stencilReadMask: number;
  readonly stencilWriteMask: number;
  readonly depthBias: number;
  readonly depthBiasSlopeScale: number;
  readonly depthBiasClamp: number;
}

export interface RenderPipelineDescription {
  readonly vertex: Stage;
  readonly fragment?: Stage;
  readonly buffers: readonly (VertexBufferDescription | undefined)[];
  readonly topology: GPUPrimitiveTopology;
  readonly frontFace: GPUFrontFace;
  readonly cullMode: GPUCullMode;
  readonly unclippedDepth: boolean;
  readonly targets: readonly (ColorTargetDescription | undefined)[];
  readonly depthStencil?: DepthStencilDescription;
  readonly samples: 1 | 4;
  readonly sampleMask: number;
  readonly alphaToCoverage: boolean;
}
