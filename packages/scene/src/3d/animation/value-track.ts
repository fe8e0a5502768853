import { RenderError } from '@tercet/commands';
import { faultOfKeyframes, type Keyframes, sampleKeyframes } from './track.ts';

/** The keyframes of any property of any object, such as a material's roughness or a light's colour. */
export interface ValueTrack extends Keyframes {
  readonly target: object;
  readonly property: string;
  /** How many numbers make one value. */
  readonly size: number;
  /** Turns the interpolated numbers into the property's value. */
  convert(numbers: number[]): unknown;
}

export function checkValueTrack(track: ValueTrack): void {
  const fault = faultOfKeyframes(track, track.size);
  if (fault) throw new RenderError('invalid-argument', `the track for ${track.property} ${fault}`);
}

export function applyValueTrack(track: ValueTrack, time: number): void {
  const numbers: number[] = [];
  sampleKeyframes(track, time, numbers, false);
  Reflect.set(track.target, track.property, track.convert(numbers));
}
