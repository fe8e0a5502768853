import { Mesh, PerspectiveCamera, RenderTexture, Scene, UnlitMaterial } from 'tercet';
import type { Example } from '../example.ts';
import { blocks } from './blocks.ts';
import { panel } from './panel.ts';

/** A tilted screen that shows a texture. */
function screen(map: RenderTexture): Scene {
  const mesh = new Mesh(panel(), new UnlitMaterial({ map, alphaMode: 'blend' }), { scale: [2.2, 1.6, 1] });
  mesh.yaw = -0.35;
  mesh.roll = 0.08;
  return new Scene().add(mesh);
}

const through = (about: string, format: 'rgba8unorm' | 'rgba16float'): Example => ({
  about,
  create(renderer) {
    const { scene, camera, update } = blocks();
    const first = new RenderTexture({ width: 121, height: 87, format });
    const second = new RenderTexture({ width: 160, height: 120, format, samples: 1 });
    const [inner, outer] = [screen(first), screen(second)];
    const viewer = new PerspectiveCamera({ position: [0.1, 0, 4.7] });
    return {
      draw(time) {
        update?.(time);
        renderer.render(scene, camera, { target: first, background: [0.9, 0.9, 0.8, 0.5] });
        renderer.render(inner, viewer, { target: second, background: '#7a3b52' });
        renderer.render(outer, viewer);
      },
    };
  },
});

export const renderToTexture = through('A scene on a see-through screen, on another screen.', 'rgba8unorm');
export const renderToHalfFloats = through('A scene passed through two textures of half floats.', 'rgba16float');

export const keptPixels: Example = {
  about: 'Three frames drawn over one another with no clear between them.',
  create(renderer) {
    const { scene, camera, update } = blocks();
    return {
      draw(time) {
        for (let frame = 0; frame < 3; frame++) {
          update?.(time + frame * 0.6);
          renderer.render(scene, camera, frame ? { background: null } : {});
        }
      },
    };
  },
};
