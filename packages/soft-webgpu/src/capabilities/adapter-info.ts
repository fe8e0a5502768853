import { defineInterface, PlatformObject } from '../idl/interfaces.ts';

/** It is the same on every machine, as the results are. */
export class GPUAdapterInfo extends PlatformObject<undefined> {
  static {
    defineInterface(GPUAdapterInfo, 'GPUAdapterInfo');
  }

  get vendor(): string {
    return 'tercet';
  }

  get architecture(): string {
    return 'software';
  }

  get device(): string {
    return 'soft-webgpu';
  }

  get description(): string {
    return "Tercet's WebGPU on the CPU";
  }

  /** The specification gives this and the next for an adapter that has no subgroups. */
  get subgroupMinSize(): number {
    return 4;
  }

  get subgroupMaxSize(): number {
    return 128;
  }

  get isFallbackAdapter(): boolean {
    return true;
  }
}
