import {
  Camera2D,
  createImage,
  ParticleEmitter,
  Scene2D,
  setPixel,
  Texture,
} from 'tercet';
import { defineView } from 'tercet/view';

const image = createImage(32, 32);
for (let y = 0; y < 32; y++)
  for (let x = 0; x < 32; x++)
    setPixel(image, x, y, [
      1,
      1,
      1,
      Math.max(0, 1 - Math.hypot(x - 15.5, y - 15.5) / 16) ** 2.2,
    ]);
const spark = new Texture(image);

const COLORS = [
  ['#ffffff', '#5fd4c4', '#2a63e8', '#3a1a90'],
  ['#ffffff', '#ffd166', '#ff6a3d', '#a01848'],
  ['#ffffff', '#ff9ec4', '#c04bff', '#3a1a90'],
];

// Particles are a function of the seed and the time, so every backend draws the same ones.
const jets = COLORS.map(
  (colorOverLife, i) =>
    new ParticleEmitter(spark, {
      x: 190 * (i - 1),
      y: 260,
      seed: i + 1,
      start: -4,
      life: [1.4, 3],
      speed: i === 1 ? [260, 560] : [220, 450],
      size: [0.15, 0.6],
      scaleOverLife: [1.3, 0.9, 0.6],
      alphaOverLife: [0.08, 0.8, 1, 0],
      colorOverLife,
      blend: 'add',
    }),
);

export default defineView({
  scene: new Scene2D().add(...jets),
  camera: new Camera2D({ zoom: 0.9 }),
  background: '#090a12',
  animated: true,
  parameters: {
    rate: { type: 'unsigned', value: 1200, min: 20, max: 3000, label: 'per second' },
    spread: { type: 'float', value: 0.2, min: 0.01, max: 1.5 },
    gravity: { type: 'float', value: 300, min: 0, max: 800 },
    wind: { type: 'float', value: 0, min: -200, max: 200 },
  },
  update({ rate, spread, gravity, wind }, { time }) {
    for (const [i, jet] of jets.entries()) {
      const aim = -Math.PI / 2 + 0.22 * (i - 1) + 0.12 * Math.sin(time * (1.1 + 0.3 * i));
      jet.rate = rate;
      jet.angle = [aim - spread, aim + spread];
      jet.gravity = [wind, gravity];
    }
  },
});
