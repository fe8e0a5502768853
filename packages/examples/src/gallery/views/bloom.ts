import {
  Bloom,
  Mesh,
  PbrMaterial,
  PerspectiveCamera,
  PointLight,
  Scene,
  sphereGeometry,
  studioEnvironment,
  torusGeometry,
} from 'tercet';
import { defineView } from 'tercet/view';

const COLORS = ['#ff4f3d', '#ffb02e', '#18d8ff'];

// Each ring gives off far more light than a screen can show, and carries a lamp.
const rings = COLORS.map((color, i) => {
  const radius = 1.25 + 0.36 * i;
  const neon = new PbrMaterial({ color: 'black', emissive: color });
  const hoop = torusGeometry({ radius, tube: 0.022, segments: 128, tubeSegments: 8 });
  const position = [radius, 0, 0];
  const ring = new Mesh(hoop, neon).add(
    new Mesh(sphereGeometry({ radius: 0.09 }), neon, { position }),
    new PointLight({ color, intensity: 7, position }),
  );
  return { ring, neon };
});

const steel = new PbrMaterial({ color: '#8890a4', metallic: 0.9, roughness: 0.35 });
const bloom = new Bloom();
const scene = new Scene({
  bloom,
  environment: studioEnvironment(),
  environmentIntensity: 0.06,
}).add(
  new Mesh(sphereGeometry({ radius: 0.8, segments: 64 }), steel),
  ...rings.map(({ ring }) => ring),
);

export default defineView({
  scene,
  camera: new PerspectiveCamera({
    position: [0, 1.5, 9],
    target: [0, 0, 0],
    fov: 0.53,
    minAspect: 1,
  }),
  background: '#06070d',
  animated: true,
  parameters: {
    light: { type: 'float', value: 9, min: 1, max: 40 },
    strength: { type: 'float', value: 0.35, min: 0, max: 1 },
    radius: { type: 'float', value: 0.6, min: 0, max: 1 },
    tones: { type: 'choice', choices: ['neutral', 'agx', 'aces'], label: 'tone map' },
  },
  update({ light, strength, radius, tones }, { time }) {
    bloom.strength = strength;
    bloom.radius = radius;
    scene.toneMapping = tones;
    for (const [i, { ring, neon }] of rings.entries()) {
      neon.emissiveIntensity = light;
      ring.yaw = 1.1 * i - 0.9 + 0.2 * time;
      ring.pitch = 0.9 - 0.7 * i;
      ring.roll = 2 * i + time * (0.9 - 0.2 * i);
    }
  },
});
