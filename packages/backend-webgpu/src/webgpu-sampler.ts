import type { SamplerState } from '@tercet/commands';
import { BASE_LEVEL_ONLY } from '@tercet/commands/internal';

const WRAPS = { repeat: 'repeat', clamp: 'clamp-to-edge', mirror: 'mirror-repeat' } as const;

export function createSampler(device: GPUDevice, state: SamplerState): GPUSampler {
  const { magFilter, minFilter, mipFilter, wrapU, wrapV } = state;
  return device.createSampler({
    magFilter,
    minFilter,
    addressModeU: WRAPS[wrapU],
    addressModeV: WRAPS[wrapV],
    ...(mipFilter === 'none' ? { lodMaxClamp: BASE_LEVEL_ONLY } : { mipmapFilter: mipFilter }),
  });
}
