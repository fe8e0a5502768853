import { dictionary, required, sequence } from '../idl/collections.ts';
import { type Converted, enumeration, optional, refuseValue, string, uint32 } from '../idl/converters.ts';
import { GPUTextureUsage } from '../idl/flags.ts';
import { colorSpace } from '../images/external-copy.ts';

export const canvasConfiguration = required(
  dictionary('GPUCanvasConfiguration', {
    device: (value, name) =>
      (value as GPUDevice)?.queue ? (value as GPUDevice) : refuseValue(value, name, 'a GPUDevice'),
    format: enumeration('GPUTextureFormat', ['bgra8unorm', 'rgba8unorm', 'rgba16float']),
    usage: optional(uint32, GPUTextureUsage.RENDER_ATTACHMENT),
    viewFormats: optional(sequence(string), []),
    colorSpace,
    toneMapping: dictionary('GPUCanvasToneMapping', {
      mode: optional(enumeration('GPUCanvasToneMappingMode', ['standard', 'extended']), 'standard'),
    }),
    alphaMode: optional(enumeration('GPUCanvasAlphaMode', ['opaque', 'premultiplied']), 'opaque'),
  }),
);

export type Configuration = Converted<typeof canvasConfiguration>;
