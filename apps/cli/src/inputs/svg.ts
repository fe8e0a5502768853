import { pathToFileURL } from 'node:url';
import { loadSvg } from '@tercet/loaders';
import { Camera2D, Scene2D } from '@tercet/scene';
import type { OpenInput, SceneInput } from './input.ts';

export const open: OpenInput = async (input, _settings, read): Promise<SceneInput> => {
  // A file's name may start with `<`, which `loadSvg` would take for markup.
  const svg = await loadSvg(/^\s*</.test(input) ? pathToFileURL(input) : input, read);
  const scene = new Scene2D().add(svg);
  return {
    size: [Math.max(1, Math.round(svg.width)), Math.max(1, Math.round(svg.height))],
    isOnWhite: true,
    warnings: svg.warningDetails,
    compose: ({ size: [width, height] }) => ({
      scene,
      camera: new Camera2D().frame(svg.bounds, { width, height }),
      samples: 1,
    }),
    dispose: () => svg.dispose(),
  };
};
