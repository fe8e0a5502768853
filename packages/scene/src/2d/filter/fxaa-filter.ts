import type { FxaaOptions, RenderTexture } from '@tercet/renderer';
import { drawFxaa, fxaaSettings } from '@tercet/renderer/internal';
import type { Filter2D, FilterJob } from './filter.ts';

/** Smooths the jagged edges that it finds, such as those of a scene that is drawn with one sample. */
export class FxaaFilter implements Filter2D {
  readonly padding = 4;
  readonly #options: FxaaOptions;

  constructor(options: FxaaOptions = {}) {
    fxaaSettings(options);
    this.#options = { ...options };
  }

  apply({ context }: FilterJob, source: RenderTexture): void {
    drawFxaa(context, source, this.#options);
  }
}
