import { type FrameRequest, isPaint, type Paint, paintOn, type Source } from '@tercet/view/internal';
import { createRenderer, type Renderer } from 'tercet';
import { cpu } from 'tercet/cpu';
import { isEndlessLoop, type LoopLimits, tooManyTurns } from './limits.ts';
import { LoopProbe, type Place } from './loop-probe.ts';

/** Pixels between the probe's samples. The first few samples are enough for a loop that never ends anywhere. */
const STRIDES = [256, 32];

/** Keeps frames with an endless loop from the backends. */
export class LoopWatch {
  #probe: LoopProbe | undefined;
  #renderer: Promise<Renderer> | undefined;

  /**
   * Makes a source's `draw` throw when a guard stops a loop. Its frames are probed once `guardedFiles` has any.
   * Such a frame takes long, so it is not tried again until a parameter changes.
   */
  watch(source: Source, limits: LoopLimits, guardedFiles: ReadonlySet<string | undefined>): void {
    const draw = source.draw.bind(source);
    let stopped: { readonly key: string; readonly error: unknown } | undefined;
    source.draw = async (request, job) => {
      const key = JSON.stringify({ ...request.values, time: 0 });
      if (stopped?.key === key) throw stopped.error;
      try {
        const picture = await draw(request, job);
        const place = isPaint(picture) && guardedFiles.size > 0 && (await this.#findEndlessLoop(picture, request));
        if (!place) return picture;
        // A custom shape's code is drawn as part of a shader of another name.
        const [file = place.file] = guardedFiles.size === 1 ? guardedFiles : [];
        throw new RangeError(`${file}:${place.line}: ${tooManyTurns(limits)}`);
      } catch (error) {
        if (isEndlessLoop(error, limits)) stopped = { key, error };
        throw error;
      }
    };
  }

  async #findEndlessLoop(paint: Paint, request: FrameRequest): Promise<Place | undefined> {
    this.#renderer ??= createRenderer({ backend: { name: 'probe', start: () => this.#start() }, width: 1, height: 1 });
    const renderer = await this.#renderer;
    const probe = this.#probe as LoopProbe;
    for (const stride of STRIDES) {
      probe.stride = stride;
      paintOn(renderer, paint, request);
      const place = await probe.stoppedLoop();
      if (place) return place;
    }
    return undefined;
  }

  async #start() {
    this.#probe = new LoopProbe(await cpu({ threads: 0 }).start());
    return this.#probe.backend;
  }
}
