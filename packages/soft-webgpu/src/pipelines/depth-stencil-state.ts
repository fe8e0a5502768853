import type { DepthStencilDescription } from '@tercet/cpu-engine/internal';
import { refuse } from '../errors/fault.ts';
import { has, textureFormat } from '../formats/texture-formats.ts';
import { dictionary } from '../idl/collections.ts';
import { boolean, type Converted, enumeration, float, int32, optional, uint32 } from '../idl/converters.ts';
import { compareFunction } from '../samplers/sampler.ts';

const stencilOperation = optional(
  enumeration('GPUStencilOperation', [
    'keep',
    'zero',
    'replace',
    'invert',
    'increment-clamp',
    'decrement-clamp',
    'increment-wrap',
    'decrement-wrap',
  ]),
  'keep',
);

const stencilFace = dictionary('GPUStencilFaceState', {
  compare: optional(compareFunction, 'always'),
  failOp: stencilOperation,
  depthFailOp: stencilOperation,
  passOp: stencilOperation,
});

export const depthStencilState = dictionary('GPUDepthStencilState', {
  format: textureFormat,
  depthWriteEnabled: optional(boolean),
  depthCompare: optional(compareFunction),
  stencilFront: stencilFace,
  stencilBack: stencilFace,
  stencilReadMask: optional(uint32, 0xffff_ffff),
  stencilWriteMask: optional(uint32, 0xffff_ffff),
  depthBias: optional(int32, 0),
  depthBiasSlopeScale: optional(float, 0),
  depthBiasClamp: optional(float, 0),
});

const changesStencil = ({ failOp, depthFailOp, passOp }: Converted<typeof stencilFace>) =>
  failOp !== 'keep' || depthFailOp !== 'keep' || passOp !== 'keep';

export function writesStencil(state: DepthStencilDescription, cullMode: GPUCullMode): boolean {
  const front = cullMode !== 'front' && changesStencil(state.stencilFront);
  const back = cullMode !== 'back' && changesStencil(state.stencilBack);
  return state.stencilWriteMask !== 0 && (front || back);
}

export function resolveDepthStencil(
  state: Converted<typeof depthStencilState>,
  topology: GPUPrimitiveTopology,
): DepthStencilDescription {
  const { format, depthWriteEnabled = false, depthCompare = 'always' } = state;
  const faces = [state.stencilFront, state.stencilBack];
  if (has(format, 'depth')) {
    if (state.depthWriteEnabled === undefined)
      refuse(`'${format.name}' has depth, so depthWriteEnabled must be given.`);
    if (!state.depthCompare && (depthWriteEnabled || faces.some(({ depthFailOp }) => depthFailOp !== 'keep'))) {
      refuse('depthCompare must be given when depth is written, or when there is a depthFailOp.');
    }
  } else if (depthWriteEnabled || depthCompare !== 'always') {
    refuse(`'${format.name}' has no depth to write or to compare with.`);
  }
  if (!has(format, 'stencil') && faces.some((face) => face.compare !== 'always' || changesStencil(face))) {
    refuse(`'${format.name}' has no stencil, so stencilFront and stencilBack must keep their defaults.`);
  }
  if (!topology.startsWith('triangle') && (state.depthBias || state.depthBiasSlopeScale || state.depthBiasClamp)) {
    refuse(`a '${topology}' cannot have a depth bias.`);
  }
  return { ...state, format: format.name, depthWriteEnabled, depthCompare };
}
