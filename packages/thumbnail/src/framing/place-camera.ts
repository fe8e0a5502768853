import { type Box, box, quat, type Vec3, vec3 } from '@tercet/math';
import { type Camera, type Node, OrthographicCamera, PerspectiveCamera } from '@tercet/scene';
import type { Moment } from '../motion/timeline.ts';
import { DEFAULT_FOV, type PictureSettings } from '../options/settings.ts';

const RADIANS = Math.PI / 180;
/** This many poses are enough to find how far a movement reaches. The margin holds what lies between them. */
const MOST_POSES = 24;
/** A model counts as flat if its thinnest side is less than this share of the next. */
export const FLAT = 0.1;

export type CameraSettings = Pick<PictureSettings, 'yaw' | 'pitch' | 'fov' | 'ortho' | 'margin'>;

/** Yaw and pitch in degrees. A model is seen from the front right and above, and a flat one more nearly face on. */
function bestAngles(bounds: Box): [yaw: number, pitch: number] {
  const [x, y, z] = box.size(bounds);
  if (y < FLAT * Math.min(x, z)) return [20, 55];
  if (x < FLAT * Math.min(y, z)) return [75, 10];
  if (z < FLAT * Math.min(x, y)) return [15, 10];
  return [35, 20];
}

/** Where some cameras stand, along the right, up and back axes that they share. */
function placesOf(cameras: readonly Camera[]): Vec3[] {
  const toView = quat.invert(cameras[0].rotation);
  return cameras.map(({ position }) => vec3.rotate(position, toView));
}

/** The nearest camera that sees all that some others see. They look the same way, with the same lens. */
function enclosePerspective(cameras: readonly PerspectiveCamera[], aspect: number): Camera {
  const [{ fov, rotation }] = cameras;
  const places = placesOf(cameras);
  const [across, upward] = [Math.tan(fov / 2) * aspect, Math.tan(fov / 2)].map((slope, axis) => {
    const reach = (sign: number) => Math.max(...places.map((place) => sign * place[axis] + slope * place[2]));
    return { middle: (reach(1) - reach(-1)) / 2, distance: (reach(1) + reach(-1)) / (2 * slope) };
  });
  const apex = [across.middle, upward.middle, Math.max(across.distance, upward.distance)];
  const near = Math.min(...cameras.map((camera) => camera.near)) / 2;
  return new PerspectiveCamera({ fov, near, rotation, position: vec3.rotate(apex, rotation) });
}

/** The camera whose box of view holds those of some others, which look the same way. */
function encloseOrthographic(cameras: readonly OrthographicCamera[]): Camera {
  const [{ rotation }] = cameras;
  const seen = box.empty();
  for (const [i, [x, y, z]] of placesOf(cameras).entries()) {
    const { height, minAspect, far } = cameras[i];
    box.addPoint(seen, x - (height * minAspect) / 2, y - height / 2, z - far);
    box.addPoint(seen, x + (height * minAspect) / 2, y + height / 2, z);
  }
  const [[x, y], [width, height, far]] = [box.center(seen), box.size(seen)];
  const position = vec3.rotate([x, y, seen.max[2]], rotation);
  return new OrthographicCamera({ height, far, minAspect: width / height, rotation, position });
}

/** Measures a subject in poses that are spread evenly over some moments. */
export function samplePoses<Measure>(
  moments: readonly Moment[],
  pose: (moment: Moment) => void,
  measure: () => Measure,
): Measure[] {
  const count = Math.min(MOST_POSES, moments.length);
  return Array.from({ length: count }, (_, i) => {
    pose(moments[Math.floor((i * moments.length) / count)]);
    return measure();
  });
}

/** A camera that stands still and shows all of a subject at every moment. `pose` puts the subject as it is at one. */
export function placeCamera(
  subject: Node,
  pose: (moment: Moment) => void,
  moments: readonly Moment[],
  aspect: number,
  settings: CameraSettings,
): Camera {
  pose(moments[0]);
  const angles = bestAngles(subject.getBounds());
  const { yaw = angles[0], pitch = angles[1], fov = DEFAULT_FOV, margin, ortho } = settings;
  const direction = vec3.rotate([0, 0, 1], quat.fromEuler(-pitch * RADIANS, yaw * RADIANS, 0));
  const forEachPose = <Framed>(frame: () => Framed) => samplePoses(moments, pose, frame);
  const options = { direction, aspect, margin };
  // An angle of view overrules a look that has no perspective by default.
  if (ortho && settings.fov === undefined)
    return encloseOrthographic(forEachPose(() => OrthographicCamera.framing(subject, options)));
  const cameras = forEachPose(() => PerspectiveCamera.framing(subject, { ...options, fov: fov * RADIANS }));
  return cameras.length === 1 ? cameras[0] : enclosePerspective(cameras, aspect);
}
