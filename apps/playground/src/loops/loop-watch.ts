import { type FrameRequest, isPaint, type Paint, paintOn, type Source } from '@tercet/view/internal';
import { createRenderer, type Renderer } from 'tercet';
import { cpu } from 'tercet/cpu';
import { isEndlessLoop } from './endless-loop.ts';
import { LoopProbe } from './loop-probe.ts';

/** Pixels between the probe's samples. The first few samples are enough for a loop that never ends anywhere. */
const STRIDES = [256, 32];

/** Keeps frames with an endless loop from the backends. */
export class LoopWatch {
  #probe: LoopProbe | undefined;
  #renderer: Promise<Renderer> | undefined;

  /**
   * Makes a source's `draw` throw when a guard stops a loop. `hasGuardedShaders` says whether its frames need probing.
   * Such a frame takes long, so it is not tried again until a parameter changes.
   */
  watch(source: Source, hasGuardedShaders: () => boolean): void {
    const draw = source.draw.bind(source);
    let stopped: { readonly key: string; readonly error: unknown } | undefined;
    source.draw = async (request, job) => {
      const key = JSON.stringify({ ...request.values, time: 0 });
      if (stopped?.key === key) throw stopped.error;
      try {
        const picture = await draw(request, job);
        if (isPaint(picture) && hasGuardedShaders()) await this.#check(picture, request);
        return picture;
      } catch (error) {
        if (isEndlessLoop(error)) stopped = { key, error };
        throw error;
      }
    };
  }

  /** Throws an `EndlessShaderLoop` if drawing this would run into one. */
  async #check(paint: Paint, request: FrameRequest): Promise<void> {
    this.#renderer ??= createRenderer({ backend: { name: 'probe', start: () => this.#start() }, width: 1, height: 1 });
    const renderer = await this.#renderer;
    const probe = this.#probe as LoopProbe;
    for (const stride of STRIDES) {
      probe.stride = stride;
      paintOn(renderer, paint, request);
      await probe.check();
    }
  }

  async #start() {
    this.#probe = new LoopProbe(await cpu({ threads: 0 }).start());
    return this.#probe.backend;
  }
}
