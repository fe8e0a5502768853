import {
  Accumulation,
  LambertMaterial,
  PbrMaterial,
  renderImage,
  ShadowCatcher,
  SoftShadowMap,
  studioEnvironment,
} from 'tercet';
import type { Example } from '../example.ts';
import { ground, staged, stillLife, sun } from '../meshes/still-life.ts';

const things = () => stillLife(new PbrMaterial({ color: '#e9c', roughness: 0.6 }), new LambertMaterial());

function underSoftSun(angle: number, floor: ShadowCatcher | ReturnType<typeof ground>) {
  const light = sun();
  light.shadow = new SoftShadowMap({ size: 512, angle });
  const posed = staged(...things(), floor, light);
  Object.assign(posed.scene, { environment: studioEnvironment(), environmentIntensity: 0.4 });
  return posed;
}

export const softShadows: Example = {
  about: 'Shadows that are sharp where things touch the ground, and soften with distance.',
  create: () => underSoftSun(0.2, ground()),
};

export const catcher: Example = {
  about: 'A shadow catcher with a light of its own, under the studio light.',
  background: '#e8e4dc',
  create: () => staged(...things(), new ShadowCatcher({ position: [0, -1, 0], light: { direction: [-0.4, 1, 0.2] } })),
};

export const catcherUnderSun: Example = {
  about: "A tinted shadow catcher that shows the shadows of the scene's light.",
  background: '#e8e4dc',
  create: () => underSoftSun(0.08, new ShadowCatcher({ position: [0, -1, 0], color: '#124', opacity: 0.5 })),
};

export const accumulation: Example = {
  about: 'The mean of six frames under a wide light, in two tiles.',
  samples: 1,
  create(renderer) {
    const posed = underSoftSun(0.5, ground());
    const options = { accumulation: new Accumulation({ frames: 6 }), tileSize: 150 };
    return { draw() {}, read: () => renderImage(renderer, posed, options) };
  },
};
