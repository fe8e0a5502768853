import { refuse } from '../errors/fault.ts';
import { operationError } from '../errors/gpu-error.ts';
import { defineInterface, internalOf, PlatformObject } from '../idl/interfaces.ts';

/** What a device gets unless it asks for more. */
const DEFAULT_LIMITS = {
  maxTextureDimension1D: 8192,
  maxTextureDimension2D: 8192,
  maxTextureDimension3D: 2048,
  maxTextureArrayLayers: 256,
  maxBindGroups: 4,
  maxBindGroupsPlusVertexBuffers: 24,
  maxBindingsPerBindGroup: 1000,
  maxDynamicUniformBuffersPerPipelineLayout: 8,
  maxDynamicStorageBuffersPerPipelineLayout: 4,
  maxSampledTexturesPerShaderStage: 16,
  maxSamplersPerShaderStage: 16,
  maxStorageBuffersPerShaderStage: 8,
  maxStorageBuffersInVertexStage: 8,
  maxStorageBuffersInFragmentStage: 8,
  maxStorageTexturesPerShaderStage: 4,
  maxStorageTexturesInVertexStage: 4,
  maxStorageTexturesInFragmentStage: 4,
  maxUniformBuffersPerShaderStage: 12,
  maxUniformBufferBindingSize: 64 * 2 ** 10,
  maxStorageBufferBindingSize: 128 * 2 ** 20,
  minUniformBufferOffsetAlignment: 256,
  minStorageBufferOffsetAlignment: 256,
  maxVertexBuffers: 8,
  maxBufferSize: 256 * 2 ** 20,
  maxVertexAttributes: 16,
  maxVertexBufferArrayStride: 2048,
  maxInterStageShaderVariables: 16,
  maxColorAttachments: 8,
  maxColorAttachmentBytesPerSample: 32,
  maxComputeWorkgroupStorageSize: 16 * 2 ** 10,
  maxComputeInvocationsPerWorkgroup: 256,
  maxComputeWorkgroupSizeX: 256,
  maxComputeWorkgroupSizeY: 256,
  maxComputeWorkgroupSizeZ: 64,
  maxComputeWorkgroupsPerDimension: 65535,
  maxImmediateSize: 64,
};

export type LimitName = keyof typeof DEFAULT_LIMITS;
export type Limits = Readonly<Record<LimitName, number>>;

/** The most that a device may ask for. Buffers are smaller than on a GPU, since a device has only 4 GiB. */
export const ADAPTER_LIMITS: Limits = {
  ...DEFAULT_LIMITS,
  maxTextureArrayLayers: 2048,
  maxSampledTexturesPerShaderStage: 48,
  maxStorageBuffersPerShaderStage: 16,
  maxStorageBuffersInVertexStage: 16,
  maxStorageBuffersInFragmentStage: 16,
  maxStorageTexturesPerShaderStage: 8,
  maxStorageTexturesInVertexStage: 8,
  maxStorageTexturesInFragmentStage: 8,
  maxStorageBufferBindingSize: 512 * 2 ** 20,
  maxBufferSize: 512 * 2 ** 20,
  maxColorAttachmentBytesPerSample: 128,
  maxComputeWorkgroupStorageSize: 32 * 2 ** 10,
  maxComputeInvocationsPerWorkgroup: 1024,
  maxComputeWorkgroupSizeX: 1024,
  maxComputeWorkgroupSizeY: 1024,
};

const isLimitName = (name: string): name is LimitName => Object.hasOwn(DEFAULT_LIMITS, name);
const isAlignment = (value: number) => value > 0 && value < 2 ** 32 && (value & (value - 1)) === 0;

/** The limits of a new device. A request for less than the default gets the default. */
export function grantLimits(required: ReadonlyMap<string, number | undefined>): Limits {
  const limits = { ...DEFAULT_LIMITS };
  for (const [name, value] of required) {
    if (value === undefined) continue;
    if (!isLimitName(name)) throw operationError(`requiredLimits: there is no limit named '${name}'.`);
    const better = name.startsWith('min') ? Math.min : Math.max;
    if (better === Math.min && !isAlignment(value)) {
      throw operationError(`requiredLimits: ${name} must be a power of 2 below 2³², but is ${value}.`);
    }
    if (better(value, ADAPTER_LIMITS[name]) !== ADAPTER_LIMITS[name]) {
      throw operationError(`requiredLimits: ${name} is ${value}, but the adapter's is ${ADAPTER_LIMITS[name]}.`);
    }
    limits[name] = better(value, limits[name]);
  }
  // Only compatibility mode tells the stages apart.
  for (const kind of ['maxStorageBuffers', 'maxStorageTextures'] as const) {
    const names = [`${kind}PerShaderStage`, `${kind}InVertexStage`, `${kind}InFragmentStage`] as const;
    const most = Math.max(...names.map((name) => limits[name]));
    for (const name of names) limits[name] = most;
  }
  return limits;
}

/** Refuses a `value` that is more than the limit. `what` names the value. */
export function requireWithinLimit(limits: Limits, name: LimitName, value: number, what: string): void {
  if (value <= limits[name]) return;
  const advice = value <= ADAPTER_LIMITS[name] ? ' Ask for more in the requiredLimits of requestDevice.' : '';
  refuse(`${what} is ${value}, but the device's ${name} is ${limits[name]}.${advice}`);
}

/** Refuses an `index` that is not less than the limit. */
export function requireBelowLimit(limits: Limits, name: LimitName, index: number, what: string): void {
  if (index >= limits[name])
    refuse(`${what} is ${index}, but must be less than the device's ${name}, ${limits[name]}.`);
}

export class GPUSupportedLimits extends PlatformObject<Limits> {
  static {
    for (const name of Object.keys(DEFAULT_LIMITS) as LimitName[]) {
      Object.defineProperty(GPUSupportedLimits.prototype, name, {
        configurable: true,
        get(this: GPUSupportedLimits) {
          return internalOf(this)[name];
        },
      });
    }
    defineInterface(GPUSupportedLimits, 'GPUSupportedLimits');
  }
}
