import { languageFeatures } from '@tercet/shader/internal';
import { WGSLLanguageFeatures } from '../capabilities/features.ts';
import { dictionary } from '../idl/collections.ts';
import { enumeration, optional, string } from '../idl/converters.ts';
import { defineInterface, INTERNAL, internalOf, PlatformObject } from '../idl/interfaces.ts';
import { GPUAdapter } from './gpu-adapter.ts';
import type { Options } from './options.ts';

const adapterOptions = dictionary('GPURequestAdapterOptions', {
  featureLevel: optional(string, 'core'),
  powerPreference: optional(enumeration('GPUPowerPreference', ['low-power', 'high-performance'])),
});

export class GPU extends PlatformObject<Options> {
  static {
    defineInterface(GPU, 'GPU');
  }

  readonly #languageFeatures = new WGSLLanguageFeatures(INTERNAL, new Set(languageFeatures()));

  get wgslLanguageFeatures(): WGSLLanguageFeatures {
    return this.#languageFeatures;
  }

  /** A request for compatibility mode gets a core adapter, as the specification allows. */
  async requestAdapter(options?: unknown): Promise<GPUAdapter | null> {
    const { featureLevel } = adapterOptions(options, 'options');
    return ['core', 'compatibility'].includes(featureLevel) ? new GPUAdapter(INTERNAL, internalOf(this)) : null;
  }

  getPreferredCanvasFormat(): GPUTextureFormat {
    return 'rgba8unorm';
  }
}
