import { createImage, PixelError, renderPixels, stitch } from '@tercet/image';
import { parseColor } from '@tercet/math';
import type { ViewDefinition } from '@tercet/view';
import { blameModule } from '../modules/import-module.ts';
import type { PixelJob } from '../modules/pixel-worker.ts';
import type { RenderSettings } from '../settings.ts';
import type { ViewInput } from './input.ts';

/** Makes a module for each worker of `renderPixels` to import. It loads the user's module and exports its function. */
export function workerModule(name: 'loadPixelFunction' | 'loadViewPixel', url: string): URL {
  const loader = new URL('../modules/pixel-worker.js', import.meta.url);
  const source = `import { ${name} } from ${JSON.stringify(loader)};
    export default await ${name}(${JSON.stringify(url)});`;
  return new URL(`data:text/javascript,${encodeURIComponent(source)}`);
}

/** Draws the pixel function that the module at `url` exports. Each worker imports the module for itself. */
export function pixelSubject(input: string, url: string, settings: RenderSettings, view: ViewDefinition): ViewInput {
  const module = workerModule('loadPixelFunction', url);
  const { bitDepth: depth, threads: workers, background = 'transparent' } = settings;
  const fill = parseColor(background);
  return {
    view: { ...view, pixel: module, parameters: { time: { type: 'float', place: 'hidden' } } },
    async compose({ size: [width, height], region, moment, progress }) {
      const data: PixelJob = { size: { width, height }, left: region.x, top: region.y, time: moment.time };
      const picture = createImage(region.width, region.height, { depth });
      try {
        await renderPixels(picture, module, { data, workers, onProgress: ({ done, total }) => progress(done, total) });
      } catch (error) {
        if (!(error instanceof PixelError && error.cause instanceof Error && error.code !== 'worker')) throw error;
        const { pixel, cause } = error;
        if (pixel) cause.message = `at pixel (${pixel.x + region.x}, ${pixel.y + region.y}): ${cause.message}`;
        throw blameModule(cause, input);
      }
      return fill[3] > 0 ? stitch(createImage(region.width, region.height, { fill, depth }), picture) : picture;
    },
  };
}
