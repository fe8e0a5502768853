import { defineInterface } from '../idl/interfaces.ts';
import { StringSetlike } from '../idl/setlike.ts';

/** Every device has this one. */
export const CORE_FEATURE = 'core-features-and-limits';

export const ADAPTER_FEATURES: ReadonlySet<string> = new Set<GPUFeatureName>([
  CORE_FEATURE,
  'depth-clip-control',
  'float32-filterable',
  'indirect-first-instance',
  'rg11b10ufloat-renderable',
  'texture-compression-bc',
]);

/** Ends a message about something that the device cannot do without `feature`. */
export function needsFeature(feature: string): string {
  const advice = ADAPTER_FEATURES.has(feature)
    ? 'List it in the requiredFeatures of requestDevice.'
    : 'This adapter does not have it.';
  return `needs the feature '${feature}'. ${advice}`;
}

export class GPUSupportedFeatures extends StringSetlike {
  static {
    defineInterface(GPUSupportedFeatures, 'GPUSupportedFeatures');
  }
}

export class WGSLLanguageFeatures extends StringSetlike {
  static {
    defineInterface(WGSLLanguageFeatures, 'WGSLLanguageFeatures');
  }
}
