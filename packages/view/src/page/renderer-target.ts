import type { DeviceOptions, SampleCount } from '@tercet/commands';
import { createRenderer, type Renderer, RenderTexture } from '@tercet/scene';
import { paintOn } from '../session/source.ts';
import type { PaintTarget } from './display.ts';
import { element } from './dom.ts';

export interface RendererTarget extends PaintTarget {
  readonly renderer: Renderer;
}

/** A canvas with a renderer. */
export async function rendererTarget(options: {
  readonly backend: DeviceOptions['backend'];
  readonly samples?: SampleCount | undefined;
}): Promise<RendererTarget> {
  const canvas = element('canvas', '');
  const renderer = await createRenderer({ backend: options.backend, samples: options.samples, canvas });
  const marker = new RenderTexture({ width: 1, height: 1, samples: 1 });
  return {
    element: canvas,
    renderer,
    async paint(paint, request) {
      await renderer.ready();
      paintOn(renderer, paint, request);
      // This read serves as a fence. It fails only if the device is lost, and then the renderer makes a new one.
      await renderer.readPixels({ target: marker }).catch(() => {});
    },
    readPixels: () => renderer.readPixels(),
  };
}
