import { colorFromLinear } from '@tercet/math';
import { DirectionalLight, OrthographicCamera, PerspectiveCamera, PointLight, SpotLight } from '@tercet/scene';
import type { JsonObject } from '../text/json-object.ts';

function positive(object: JsonObject, key: string, fallback?: number): number {
  const value = object.number(key, fallback);
  if (value > 0) return value;
  throw object.fault('must be above 0', key);
}

function farPlane(lens: JsonObject, near: number, fallback?: number): number {
  const far = lens.number('zfar', fallback);
  if (far > near) return far;
  throw lens.fault('must be beyond znear', 'zfar');
}

/** The aspect ratio is left out, since a camera takes that from the picture. */
const CAMERAS = {
  perspective(camera: JsonObject) {
    const lens = camera.required('perspective');
    const [fov, near] = [positive(lens, 'yfov'), positive(lens, 'znear')];
    if (fov >= Math.PI) throw lens.fault('must be less than π', 'yfov');
    return new PerspectiveCamera({ name: camera.name, fov, near, far: farPlane(lens, near, Number.POSITIVE_INFINITY) });
  },
  orthographic(camera: JsonObject) {
    const lens = camera.required('orthographic');
    const near = lens.number('znear');
    // glTF advises against a negative `ymag`, and some exporters write one. Only its size is used.
    const height = 2 * Math.abs(lens.number('ymag'));
    if (height === 0) throw lens.fault('must not be 0', 'ymag');
    return new OrthographicCamera({
      name: camera.name,
      height,
      near,
      far: farPlane(lens, near),
    });
  },
};

/** A model can be drawn without its cameras, so a damaged one gives a warning and nothing. */
export function readCamera(camera: JsonObject): PerspectiveCamera | OrthographicCamera | undefined {
  try {
    return camera.choice<(typeof CAMERAS)[keyof typeof CAMERAS]>('type', CAMERAS)(camera);
  } catch (error) {
    return camera.reading.tolerate('damaged-camera', error, 'the camera is left out');
  }
}

/** Shaders hold colours as 32-bit floats. */
const LARGEST_FLOAT = 3.4e38;

/** A light of `KHR_lights_punctual`, whose units are also ours. */
export function readLight(light: JsonObject): DirectionalLight | PointLight | SpotLight {
  const type = light.choice('type', { directional: 'directional', point: 'point', spot: 'spot' });
  const color = colorFromLinear(
    (light.numbers('color', 3) ?? [1, 1, 1]).map((value) => Math.min(value, LARGEST_FLOAT)),
  );
  const options = { name: light.name, color, intensity: Math.max(0, light.number('intensity', 1)) };
  if (type === 'directional') return new DirectionalLight({ ...options, rotation: [0, 0, 0, 1] });
  const range = Math.max(0, light.number('range', 0)) || Number.POSITIVE_INFINITY;
  if (type === 'point') return new PointLight({ ...options, range });
  const cone = light.object('spot');
  const outerAngle = Math.min(Math.PI / 2, cone ? positive(cone, 'outerConeAngle', Math.PI / 4) : Math.PI / 4);
  const innerAngle = Math.min(outerAngle, Math.max(0, cone?.number('innerConeAngle', 0) ?? 0));
  return new SpotLight({ ...options, range, innerAngle, outerAngle });
}
