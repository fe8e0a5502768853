import {
  AmbientLight,
  createImage,
  DirectionalLight,
  imageEnvironment,
  LambertMaterial,
  PbrMaterial,
  PhongMaterial,
  PointLight,
  ShadowMap,
  SpotLight,
  setPixel,
} from 'tercet';
import type { Example } from '../example.ts';
import { ground, staged, stillLife, sun } from './still-life.ts';

const mixed = () =>
  stillLife(
    new PbrMaterial({ color: '#e9c', roughness: 0.45 }),
    new PhongMaterial(),
    new LambertMaterial({ color: '#dda' }),
  );

export const lamps: Example = {
  about: 'An ambient, a directional, a point light with a range, and a spot light.',
  create: () =>
    staged(
      ...mixed(),
      ground(),
      new AmbientLight({ color: '#68f', intensity: 0.3 }),
      new DirectionalLight({ position: [3, 1, 2], intensity: 0.6 }),
      new PointLight({ position: [0, -0.3, 1.7], color: '#f84', intensity: 3, range: 3 }),
      new SpotLight({
        position: [-1, 3, 1],
        target: [-1.2, -1, 0],
        color: '#8fc',
        intensity: 30,
        innerAngle: 0.25,
        outerAngle: 0.4,
      }),
    ),
};

export const manyLamps: Example = {
  about: 'Twelve point lights, which the shader visits in a loop.',
  create() {
    const place = (i: number) => [1.3 * (i % 4) - 2, 1.6 - 0.6 * Math.floor(i / 4), 1.1 * Math.floor(i / 4) - 0.3];
    const lights = Array.from(
      { length: 12 },
      (_, i) => new PointLight({ position: place(i), color: `hsl(${30 * i} 90% 60%)`, intensity: 1.4 }),
    );
    return staged(...mixed(), ground(), ...lights);
  },
};

export const shadows: Example = {
  about: 'The shadows of a directional light, on the ground and on the meshes that cast them.',
  create() {
    const light = sun();
    light.shadow = new ShadowMap({ size: 512 });
    return staged(...mixed(), ground(), light, new AmbientLight({ intensity: 0.5 }));
  },
};

export const environmentImage: Example = {
  about: 'Metal and paint lit by a turned panorama in floats, with raised exposure.',
  create() {
    const sky = createImage(64, 32, { depth: 'float' });
    for (let y = 0; y < 32; y++) {
      for (let x = 0; x < 64; x++) {
        const glow = 6 * Math.max(0, 1 - ((x - 50) ** 2 + (y - 9) ** 2) / 40);
        setPixel(sky, x, y, y < 16 ? [0.1 + y / 40 + glow, 0.25 + y / 40 + glow * 0.7, 0.8] : [0.3, x / 200, 0.04]);
      }
    }
    const materials = [
      new PbrMaterial({ metallic: 1, roughness: 0.6 }),
      new PbrMaterial({ metallic: 1, roughness: 0.3 }),
      new PbrMaterial({ color: '#c54' }),
    ];
    const posed = staged(...stillLife(...materials), ground());
    Object.assign(posed.scene, { environment: imageEnvironment(sky), environmentRotation: 0.5, exposure: 1.2 });
    return posed;
  },
};
