import { AmbientOcclusion, PbrMaterial, renderImage } from 'tercet';
import type { Example } from '../example.ts';
import { ground, staged, stillLife } from '../meshes/still-life.ts';

function clay(occlusion: AmbientOcclusion) {
  const material = new PbrMaterial({ color: '#d8cfc4', roughness: 0.8 });
  const posed = staged(...stillLife(material), ground(material));
  posed.scene.ambientOcclusion = occlusion;
  return posed;
}

export const occlusion: Example = {
  about: 'Ambient occlusion on clay in the studio.',
  create: () => clay(new AmbientOcclusion()),
};

export const occlusionInTiles: Example = {
  about: 'Ambient occlusion with a radius in the world, drawn in six tiles.',
  create(renderer) {
    const posed = clay(new AmbientOcclusion({ radius: 1.2, intensity: 1 }));
    return { draw() {}, read: () => renderImage(renderer, posed, { tileSize: 80 }) };
  },
};
