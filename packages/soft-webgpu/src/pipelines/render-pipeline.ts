import * as engine from '@tercet/cpu-engine/internal';
import type { SpecializedStage } from '@tercet/shader/internal';
import { needsFeature } from '../capabilities/features.ts';
import { requireWithinLimit } from '../capabilities/limits.ts';
import type { Device } from '../device/device.ts';
import { label } from '../device/device-object.ts';
import { refuse, within } from '../errors/fault.ts';
import { validateAttachmentLayout } from '../formats/attachment-layout.ts';
import { can, has, requireFormatFeatures } from '../formats/texture-formats.ts';
import { dictionary, required } from '../idl/collections.ts';
import { boolean, type Converted, enumeration, optional, uint32 } from '../idl/converters.ts';
import { defineInterface, instanceOf } from '../idl/interfaces.ts';
import { depthStencilState, resolveDepthStencil, writesStencil } from './depth-stencil-state.ts';
import { fragmentState, resolveTargets } from './fragment-state.ts';
import { withImmediateGroup } from './immediate-data.ts';
import { validateInterStage } from './inter-stage.ts';
import { GPUPipelineBase, layoutOrAuto, Pipeline } from './pipeline.ts';
import { specializeStage } from './programmable-stage.ts';
import { type VertexSlot, validateVertexState, vertexState } from './vertex-state.ts';

export const indexFormat = enumeration('GPUIndexFormat', ['uint16', 'uint32']);

const topology = enumeration('GPUPrimitiveTopology', [
  'point-list',
  'line-list',
  'line-strip',
  'triangle-list',
  'triangle-strip',
]);

const primitiveState = dictionary('GPUPrimitiveState', {
  topology: optional(topology, 'triangle-list'),
  stripIndexFormat: optional(indexFormat),
  frontFace: optional(enumeration('GPUFrontFace', ['ccw', 'cw']), 'ccw'),
  cullMode: optional(enumeration('GPUCullMode', ['none', 'front', 'back']), 'none'),
  unclippedDepth: boolean,
});

const multisampleState = dictionary('GPUMultisampleState', {
  count: optional(uint32, 1),
  mask: optional(uint32, 0xffff_ffff),
  alphaToCoverageEnabled: boolean,
});

const descriptorMembers = dictionary('GPURenderPipelineDescriptor', {
  label,
  layout: layoutOrAuto,
  vertex: required(vertexState),
  primitive: primitiveState,
  depthStencil: optional(depthStencilState),
  multisample: multisampleState,
  fragment: optional(fragmentState),
});

type Descriptor = Converted<typeof descriptorMembers>;

const colorFormats = ({ fragment }: Descriptor) => fragment?.targets.map((target) => target?.format) ?? [];

export function renderPipelineDescriptor(device: Device, value: unknown): Descriptor {
  const descriptor = descriptorMembers(value, 'descriptor');
  requireFormatFeatures(device.features, [...colorFormats(descriptor), descriptor.depthStencil?.format]);
  return descriptor;
}

function validatePrimitive(
  { features }: Device,
  { topology, stripIndexFormat, unclippedDepth }: Descriptor['primitive'],
) {
  if (stripIndexFormat && !topology.endsWith('strip')) refuse(`a '${topology}' must have no stripIndexFormat.`);
  if (unclippedDepth && !features.has('depth-clip-control'))
    refuse(`unclippedDepth ${needsFeature('depth-clip-control')}`);
}

function validateFragmentOutputs(descriptor: Descriptor, fragment: SpecializedStage | undefined): void {
  const { depthStencil, multisample } = descriptor;
  const writes = (name: string) => fragment?.outputs.some(({ builtin }) => builtin === name);
  if (writes('frag_depth') && !(depthStencil && has(depthStencil.format, 'depth'))) {
    refuse('the fragment shader writes frag_depth, so depthStencil must have a format with depth.');
  }
  if (!multisample.alphaToCoverageEnabled) return;
  if (multisample.count === 1) refuse('alphaToCoverageEnabled needs a multisample count of 4.');
  if (writes('sample_mask')) refuse('alphaToCoverageEnabled cannot be used with a shader that writes sample_mask.');
  const [first] = colorFormats(descriptor);
  if (!first || !can(first, 'blend') || first.channels < 4) {
    refuse('alphaToCoverageEnabled needs a first target whose format has alpha and can be blended.');
  }
}

export class RenderPipeline extends Pipeline {
  readonly kernels: engine.RenderPipeline;
  /** As `validateAttachmentLayout` words it. */
  readonly attachments: string;
  readonly primitive: Descriptor['primitive'];
  readonly vertexSlots: readonly VertexSlot[];
  readonly writesDepth: boolean;
  readonly writesStencil: boolean;

  constructor(device: Device, descriptor: Descriptor) {
    const vertex = specializeStage(device, 'vertex', descriptor.vertex);
    const fragment = descriptor.fragment && specializeStage(device, 'fragment', descriptor.fragment);
    super(device, 'render pipeline', descriptor, fragment ? [vertex, fragment] : [vertex]);
    const { limits, timeline } = device;
    const { primitive, multisample, depthStencil: depthState } = descriptor;
    const { topology, frontFace, cullMode, unclippedDepth } = primitive;

    const buffers = descriptor.vertex.buffers.map((buffer) => buffer ?? undefined);
    this.vertexSlots = validateVertexState(limits, buffers, vertex);
    const slots = this.layout.groups.length + buffers.length;
    requireWithinLimit(limits, 'maxBindGroupsPlusVertexBuffers', slots, 'the number of bind groups and vertex buffers');
    validatePrimitive(device, primitive);
    validateInterStage(limits, topology, vertex, fragment);
    this.attachments = validateAttachmentLayout(device, {
      colors: colorFormats(descriptor),
      depthStencil: depthState?.format,
      sampleCount: multisample.count,
    });
    const targets = fragment ? resolveTargets(limits, descriptor.fragment?.targets ?? [], fragment) : [];
    const depthStencil = depthState && within('depthStencil', () => resolveDepthStencil(depthState, topology));
    validateFragmentOutputs(descriptor, fragment);

    this.primitive = primitive;
    this.writesDepth = depthStencil?.depthWriteEnabled ?? false;
    this.writesStencil = depthStencil ? writesStencil(depthStencil, cullMode) : false;
    this.kernels = new engine.RenderPipeline(timeline.engine, {
      vertex: withImmediateGroup(vertex),
      fragment: fragment && withImmediateGroup(fragment),
      buffers,
      topology,
      frontFace,
      cullMode,
      unclippedDepth,
      targets,
      depthStencil,
      samples: multisample.count as 1 | 4,
      sampleMask: multisample.mask,
      alphaToCoverage: multisample.alphaToCoverageEnabled,
    });
    timeline.releaseWith(this, this.kernels);
  }
}

export class GPURenderPipeline extends GPUPipelineBase<RenderPipeline> {
  static {
    defineInterface(GPURenderPipeline, 'GPURenderPipeline');
  }
}

export const gpuRenderPipeline = instanceOf(GPURenderPipeline);
