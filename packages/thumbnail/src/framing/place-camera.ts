import { type Box, box, quat, type Vec3, vec3 } from '@tercet/math';
import { type Node, PerspectiveCamera } from '@tercet/scene';
import type { Moment } from '../motion/timeline.ts';
import type { PictureSettings } from '../options/settings.ts';

const RADIANS = Math.PI / 180;
/** A long lens, as for photographs of products. */
const FOV = 30 * RADIANS;
/** Enough poses to find how far a movement reaches. The margin takes what lies between them. */
const MOST_POSES = 24;
/** A model whose thinnest side is under this share of the next is a sheet. */
const SHEET = 0.1;

/** Yaw and pitch in degrees: from the front, the right and above, and nearer to square on to a sheet. */
function bestView(bounds: Box): [yaw: number, pitch: number] {
  const [x, y, z] = box.size(bounds);
  if (y < SHEET * Math.min(x, z)) return [20, 55];
  if (x < SHEET * Math.min(y, z)) return [75, 10];
  if (z < SHEET * Math.min(x, y)) return [15, 10];
  return [35, 20];
}

/** The nearest place that sees all that some cameras see. They look along -Z, with these slopes to their sides. */
function enclosingApex(apexes: readonly Vec3[], slopes: readonly [number, number]): Vec3 {
  const [across, upward] = slopes.map((slope, axis) => {
    const reach = (sign: number) => Math.max(...apexes.map((apex) => sign * apex[axis] + slope * apex[2]));
    return { middle: (reach(1) - reach(-1)) / 2, distance: (reach(1) + reach(-1)) / (2 * slope) };
  });
  return [across.middle, upward.middle, Math.max(across.distance, upward.distance)];
}

/** A camera that stays still and shows all of a subject, which `pose` puts as it is at each moment. */
export function placeCamera(
  subject: Node,
  pose: (moment: Moment) => void,
  moments: readonly Moment[],
  aspect: number,
  settings: PictureSettings,
): PerspectiveCamera {
  pose(moments[0]);
  const view = bestView(subject.getBounds());
  const { yaw = view[0], pitch = view[1] } = settings;
  const rotation = quat.fromEuler(-pitch * RADIANS, yaw * RADIANS, 0);
  const direction = vec3.rotate([0, 0, 1], rotation);
  const count = Math.min(MOST_POSES, moments.length);
  const cameras = Array.from({ length: count }, (_, i) => {
    pose(moments[Math.floor((i * moments.length) / count)]);
    return PerspectiveCamera.framing(subject, { fov: FOV, direction, aspect });
  });
  if (count === 1) return cameras[0];
  const toView = quat.invert(cameras[0].rotation);
  const slope = Math.tan(FOV / 2);
  const apex = enclosingApex(
    cameras.map(({ position }) => vec3.rotate(position, toView)),
    [slope * aspect, slope],
  );
  const near = Math.min(...cameras.map((camera) => camera.near)) / 2;
  return new PerspectiveCamera({
    fov: FOV,
    near,
    rotation: cameras[0].rotation,
    position: vec3.rotate(apex, cameras[0].rotation),
  });
}
