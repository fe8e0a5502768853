import {
  cylinderGeometry,
  DirectionalLight,
  Mesh,
  Node,
  PbrMaterial,
  PerspectiveCamera,
  Scene,
  ShadowMap,
  sphereGeometry,
  studioEnvironment,
  torusGeometry,
} from 'tercet';
import { defineView } from 'tercet/view';

const metal = new PbrMaterial();
const lacquer = new PbrMaterial({ roughness: 0.12 });
const stone = new PbrMaterial({ color: '#49506a', roughness: 0.75 });

const disc = (
  radius: number,
  height: number,
  y: number,
  material: PbrMaterial,
  topRadius = radius,
) =>
  new Mesh(cylinderGeometry({ radius, topRadius, height, segments: 96 }), material, {
    position: [0, y, 0],
  });

// An armillary sphere: each ring turns on two pins in the ring around it.
const pin = sphereGeometry({ radius: 0.115, segments: 24 });
const rings = [1.5, 1.3, 1.1, 0.9].map((radius, i) => {
  const hoop = torusGeometry({ radius, tube: 0.06, segments: 128, tubeSegments: 16 });
  const pins = [-1, 1].map((side) => {
    const reach = side * (radius + 0.07);
    return new Mesh(pin, metal, { position: i % 2 ? [reach, 0, 0] : [0, reach, 0] });
  });
  return new Mesh(hoop, metal).add(...pins);
});
for (let i = 1; i < rings.length; i++) rings[i - 1].add(rings[i]);

const sun = new DirectionalLight({ position: [-2, 7, 2.5], intensity: 2.2 });
const shadow = new ShadowMap({ size: 1024 });
const scene = new Scene({
  environment: studioEnvironment(),
  environmentIntensity: 0.8,
}).add(
  new Node({ position: [0, 2.15, 0] }).add(
    rings[0],
    new Mesh(sphereGeometry({ radius: 0.66, segments: 80 }), lacquer),
  ),
  disc(0.42, 0.46, 0.29, metal, 0.06),
  disc(0.6, 0.06, 0.03, metal),
  disc(1.8, 0.16, -0.08, stone, 1.76),
  sun,
);

export default defineView({
  scene,
  camera: new PerspectiveCamera({
    position: [3.9, 3.6, 8.9],
    target: [0, 1.5, 0],
    fov: 0.53,
    minAspect: 1,
  }),
  animated: true,
  parameters: {
    rings: { type: 'color', value: '#ffc873' },
    metallic: { type: 'float', value: 1, min: 0, max: 1 },
    roughness: { type: 'float', value: 0.24, min: 0, max: 1 },
    globe: { type: 'color', value: '#d8402f' },
    exposure: { type: 'float', value: 1, min: 0.2, max: 2.5 },
    shadows: true,
  },
  update(values, { time }) {
    Object.assign(metal, {
      color: values.rings,
      metallic: values.metallic,
      roughness: values.roughness,
    });
    lacquer.color = values.globe;
    scene.exposure = values.exposure;
    sun.shadow = values.shadows ? shadow : undefined;
    for (const [i, ring] of rings.entries())
      ring[i % 2 ? 'pitch' : 'yaw'] = 0.9 * i + time * (0.15 + 0.1 * i);
  },
});
