import { loadTiledMap } from '@tercet/loaders';
import { Camera2D, Scene2D } from '@tercet/scene';
import type { OpenInput, SceneInput } from './input.ts';

export const open: OpenInput = async (input, settings, read): Promise<SceneInput> => {
  // Maps are mostly pixel art, which should stay crisp when it is enlarged.
  const filter = settings.size || settings.zoomable ? 'nearest' : 'linear';
  const map = await loadTiledMap(input, { ...read, filter, minFilter: 'linear' });
  const scene = new Scene2D().add(map);
  return {
    size: [map.bounds.width, map.bounds.height],
    duration: map.duration,
    warnings: map.warningDetails,
    compose: ({ size: [width, height] }) => ({
      scene,
      camera: new Camera2D().frame(map.bounds, { width, height }),
      samples: 1,
    }),
    dispose: () => map.dispose(),
  };
};
