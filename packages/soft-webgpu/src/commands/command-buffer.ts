import type { Command } from '@tercet/cpu-engine/internal';
import type { Device } from '../device/device.ts';
import { DeviceObject, type InvalidObject } from '../device/device-object.ts';
import { refuse } from '../errors/fault.ts';
import { defineInterface, instanceOf, LabelledObject } from '../idl/interfaces.ts';

export class CommandBuffer extends DeviceObject {
  #contents?: { readonly commands: readonly Command[]; readonly used: ReadonlySet<DeviceObject> };

  constructor(device: Device, label: string, commands: readonly Command[], used: ReadonlySet<DeviceObject>) {
    super(device, 'command buffer', label);
    this.#contents = { commands, used };
  }

  /** Gives up the commands, if the queue may run them now. */
  take(): readonly Command[] {
    const { commands, used } = this.#contents ?? refuse(`${this} has already been submitted. Record a new one.`);
    this.discard();
    for (const object of used) object.requireAvailable();
    return commands;
  }

  discard(): void {
    this.#contents = undefined;
  }
}

export class GPUCommandBuffer extends LabelledObject<CommandBuffer | InvalidObject> {
  static {
    defineInterface(GPUCommandBuffer, 'GPUCommandBuffer');
  }
}

export const gpuCommandBuffer = instanceOf(GPUCommandBuffer);
