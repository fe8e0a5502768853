import { quat, type Vec3, vec3 } from '@tercet/math';

/** Where a camera stands: `distance` from the pivot, `yaw` to the right of +Z and `pitch` above it, in radians. */
export interface OrbitPose {
  readonly pivot: Readonly<Vec3>;
  readonly yaw: number;
  readonly pitch: number;
  readonly distance: number;
}

/** The camera stays within this factor of its first distance, so that it can always come back. */
const MAX_DOLLY = 1e6;

export const rotationOf = ({ yaw, pitch }: OrbitPose) => quat.fromEuler(-pitch, yaw, 0);

export const eyeOf = (pose: OrbitPose): Vec3 =>
  vec3.add(pose.pivot, vec3.rotate([0, 0, pose.distance], rotationOf(pose)));

const numbersOf = ({ pivot, yaw, pitch, distance }: OrbitPose) => [...pivot, yaw, pitch, distance];

export const samePose = (a: OrbitPose, b: OrbitPose): boolean =>
  numbersOf(a).every((number, i) => number === numbersOf(b)[i]);

/** A camera that circles a pivot, upright. A view of a 3D scene has one, as `view.orbit`. */
export class Orbit {
  /** Where `reset` goes. The key `r` first moves it to frame the scene as it is now, unless you have set it. */
  home: OrbitPose;
  #pose: OrbitPose;
  readonly #onChange: () => void;

  /** @internal */
  constructor(home: OrbitPose, onChange: () => void) {
    this.home = this.#pose = home;
    this.#onChange = onChange;
  }

  get pose(): OrbitPose {
    return this.#pose;
  }

  /** Changes the parts of the pose that are given. It stops at the poles. */
  set(changes: Partial<OrbitPose>): void {
    const { pivot, yaw, pitch, distance } = { ...this.#pose, ...changes };
    const numbers = numbersOf({ pivot, yaw, pitch, distance });
    if (numbers.length !== 6 || !numbers.every(Number.isFinite) || distance <= 0)
      throw new RangeError(`A pose is finite numbers, with a distance over 0, not ${JSON.stringify(changes)}`);
    const pose: OrbitPose = {
      pivot: [...pivot],
      yaw,
      pitch: Math.max(-Math.PI / 2, Math.min(Math.PI / 2, pitch)),
      distance: Math.max(this.home.distance / MAX_DOLLY, Math.min(this.home.distance * MAX_DOLLY, distance)),
    };
    if (samePose(pose, this.#pose)) return;
    this.#pose = pose;
    this.#onChange();
  }

  /** Carries the camera to its right and upwards, by radians. */
  rotate(yaw: number, pitch: number): void {
    this.set({ yaw: this.#pose.yaw + yaw, pitch: this.#pose.pitch + pitch });
  }

  /** Moves the pivot, and the camera with it, along the camera's own axes. */
  move(right: number, up: number): void {
    this.set({ pivot: vec3.add(this.#pose.pivot, vec3.rotate([right, up, 0], rotationOf(this.#pose))) });
  }

  /** Multiplies the distance to the pivot. */
  dolly(factor: number): void {
    this.set({ distance: this.#pose.distance * factor });
  }

  reset(): void {
    this.set(this.home);
  }
}
