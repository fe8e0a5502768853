import { createImage, PixelError, renderPixels, stitch } from '@tercet/image';
import { parseColor } from '@tercet/math';
import { blameModule } from '../modules/import-module.ts';
import type { PixelJob } from '../modules/pixel-worker.ts';
import type { RenderSettings } from '../render/settings.ts';
import type { Subject } from './subject.ts';

/** Draws the pixel function that the module at `url` exports. Each worker imports the module for itself. */
export function pixelSubject(input: string, url: string, settings: RenderSettings): Subject {
  const loader = new URL('../modules/pixel-worker.js', import.meta.url);
  const source = `import { loadPixelFunction } from ${JSON.stringify(loader)};
    export default await loadPixelFunction(${JSON.stringify(url)});`;
  const module = `data:text/javascript,${encodeURIComponent(source)}`;
  const { bitDepth: depth, threads: workers, background = 'transparent' } = settings;
  const fill = parseColor(background);
  return {
    async draw({ size: [width, height], region, moment, progress }) {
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
