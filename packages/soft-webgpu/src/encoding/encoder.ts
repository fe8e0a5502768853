import type { Device } from '../device/device.ts';
import { DeviceObject, type InvalidObject } from '../device/device-object.ts';
import { asFault, refuse } from '../errors/fault.ts';
import { usvString } from '../idl/converters.ts';
import { internalOf, LabelledObject } from '../idl/interfaces.ts';

/** What a command encoder shares with its passes. A bundle encoder has its own. */
export class Recording {
  /** The first broken rule. It is reported by `finish`, and nothing is recorded after it. */
  fault?: string;
  finished = false;
  /** The objects whose memory the commands name. They are checked again by `submit`, and kept alive until then. */
  readonly used = new Set<DeviceObject>();
}

/** The specification's `GPUCommandsMixin`: the state of any encoder, and its stack of debug groups. */
export class Encoder extends DeviceObject {
  readonly recording: Recording;
  /** A command encoder is locked while one of its passes is open. */
  state: 'open' | 'locked' | 'ended' = 'open';
  #debugGroups = 0;

  constructor(device: Device, kind: string, label: string, recording = new Recording()) {
    super(device, kind, label);
    this.recording = recording;
  }

  /** Runs the steps of a command, unless the encoder is invalid. A broken rule makes it so. */
  record(call: string, steps: () => void): void {
    const { recording } = this;
    if (this.state === 'ended' || recording.finished) {
      this.device.report(call, { filter: 'validation', message: `${this} has ended, and takes no more commands.` });
    } else if (recording.fault === undefined) {
      try {
        if (this.state === 'locked') refuse('a pass is still open. Call its end method first.');
        steps();
      } catch (thrown) {
        recording.fault = `${call} of ${this}: ${asFault(thrown).message}`;
      }
    }
  }

  /** Checks that an object may be used with the device, and notes that the commands use it. */
  use<T extends DeviceObject>(object: T | InvalidObject): T {
    const valid = this.device.use(object);
    this.recording.used.add(valid);
    return valid;
  }

  pushDebugGroup(): void {
    this.#debugGroups++;
  }

  popDebugGroup(): void {
    if (this.#debugGroups-- === 0) refuse('there is no debug group to pop.');
  }

  /** Ends a pass. Its steps hand its commands to `parent`. */
  protected endPass(parent: Encoder, steps: () => void): void {
    const wasOpen = this.state === 'open';
    this.record('end', () => {
      this.#requireNoDebugGroup();
      steps();
    });
    this.state = 'ended';
    if (wasOpen && parent.state === 'locked') parent.state = 'open';
  }

  /** Ends a command encoder or a bundle encoder, and throws the fault that made it invalid. */
  protected finishRecording(): void {
    const { state, recording } = this;
    this.state = 'ended';
    recording.finished = true;
    if (state === 'ended') refuse(`${this} has already been finished.`);
    if (recording.fault !== undefined) refuse(recording.fault);
    if (state === 'locked') refuse('a pass is still open. Call its end method first.');
    this.#requireNoDebugGroup();
  }

  #requireNoDebugGroup(): void {
    if (this.#debugGroups > 0) refuse('a debug group is still open. Call popDebugGroup first.');
  }
}

export class GPUDebugCommandsMixin<T extends Encoder> extends LabelledObject<T> {
  pushDebugGroup(groupLabel: unknown): void {
    const encoder = internalOf(this);
    usvString(groupLabel, 'groupLabel');
    encoder.record('pushDebugGroup', () => encoder.pushDebugGroup());
  }

  popDebugGroup(): void {
    const encoder = internalOf(this);
    encoder.record('popDebugGroup', () => encoder.popDebugGroup());
  }

  insertDebugMarker(markerLabel: unknown): void {
    usvString(markerLabel, 'markerLabel');
    internalOf(this).record('insertDebugMarker', () => {});
  }
}
