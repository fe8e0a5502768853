import {
  Clearcoat,
  Dispersion,
  Mesh,
  PbrMaterial,
  PerspectiveCamera,
  Scene,
  ShadowCatcher,
  sphereGeometry,
  Transmission,
  torusKnotGeometry,
  Volume,
} from 'tercet';
import { defineView } from 'tercet/view';

// Car paint is a rough metal under a smooth, clear coat.
const clearcoat = new Clearcoat();
const paint = new PbrMaterial({ metallic: 0.75, roughness: 0.38, clearcoat });

// Glass bends light by its thickness, and each colour by a little more than the last.
const dispersion = new Dispersion();
const glass = new PbrMaterial({
  transmission: new Transmission(),
  volume: new Volume({
    thickness: 0.8,
    attenuationColor: '#e2f6ff',
    attenuationDistance: 3,
  }),
  dispersion,
});
const gold = new PbrMaterial({ color: '#ffd08a', metallic: 1, roughness: 0.18 });

const ball = (radius: number, material: PbrMaterial, x: number, z: number) =>
  new Mesh(sphereGeometry({ radius, segments: 80 }), material, {
    position: [x, radius, z],
  });
const knot = torusKnotGeometry({
  radius: 1,
  tube: 0.36,
  segments: 200,
  tubeSegments: 32,
});

// A scene with no lights of its own is lit by the studio.
const scene = new Scene().add(
  new Mesh(knot, paint, { position: [-0.45, 1.72, -0.9] }),
  ball(0.9, glass, 0.55, 1.5),
  ball(0.36, gold, -1.35, 1.3),
  new ShadowCatcher({ light: { direction: [-0.25, 1, 0.3] }, opacity: 0.45 }),
);

export default defineView({
  scene,
  camera: new PerspectiveCamera({
    position: [2.2, 2.5, 9.6],
    target: [-0.1, 1.35, 0],
    fov: 0.53,
    minAspect: 1.05,
  }),
  background: '#d9dde5',
  parameters: {
    color: { type: 'color', value: '#c4101c', label: 'paint' },
    coat: { type: 'float', value: 1, min: 0, max: 1, label: 'clear coat' },
    ior: { type: 'float', value: 1.5, min: 1, max: 2.4, label: 'refraction' },
    rainbow: { type: 'float', value: 1, min: 0, max: 5, label: 'dispersion' },
    frost: { type: 'float', value: 0, min: 0, max: 0.6 },
  },
  update({ color, coat, ior, rainbow, frost }) {
    paint.color = color;
    clearcoat.strength = coat;
    glass.ior = ior;
    glass.roughness = frost;
    dispersion.strength = rainbow;
  },
});
