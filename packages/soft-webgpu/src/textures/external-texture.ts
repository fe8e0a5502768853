import type { DeviceObject } from '../device/device-object.ts';
import { defineInterface, LabelledObject } from '../idl/interfaces.ts';

/** Nothing makes one, since there are no videos to import. Programs name it in `instanceof`. */
export class GPUExternalTexture extends LabelledObject<DeviceObject> {
  static {
    defineInterface(GPUExternalTexture, 'GPUExternalTexture');
  }
}
