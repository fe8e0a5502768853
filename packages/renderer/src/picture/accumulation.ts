import type { SampleCount } from '@tercet/commands';
import { fail } from '@tercet/commands/internal';
import type { Pixmap } from '@tercet/image';
import type { FrameSample } from '../draw/frame-sample.ts';
import { FrameMean } from './frame-mean.ts';

export type AccumulationOptions = Partial<Pick<Accumulation, 'frames'>>;

const MOST_FRAMES = 4096;
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;
/** The root of x³ = x + 1. Steps of its inverse powers make Roberts's sequence, which fills a square evenly. */
const PLASTIC_NUMBER = 1.324717957244746;

const fraction = (value: number) => value - Math.floor(value);

/** A single frame is the ordinary one: its camera and its lights are not moved. */
function sampleOf(index: number, count: number, samples: SampleCount): FrameSample {
  // Each of a pixel's samples roams over its own share of the pixel.
  const roaming = 1 / Math.sqrt(samples);
  const [across, down] = [index / PLASTIC_NUMBER, index / PLASTIC_NUMBER ** 2];
  // Vogel's spiral.
  const radius = Math.sqrt((index + 0.5) / count);
  const angle = 2 * Math.PI * GOLDEN_RATIO * index;
  return {
    count,
    jitter: [(fraction(0.5 + across) - 0.5) * roaming, (fraction(0.5 + down) - 0.5) * roaming],
    onLight: [radius * Math.cos(angle), radius * Math.sin(angle)],
    shift: [fraction(index * Math.SQRT2), fraction(index * Math.sqrt(3))],
  };
}

/**
 * Makes `renderImage` take the mean of several frames, with the camera moved within a pixel and each soft shadow cast from
 * another part of its light. The same scene always gives the same picture.
 *
 * @example
 * const still = await renderImage(renderer, { scene, camera }, { accumulation: new Accumulation({ frames: 64 }) });
 */
export class Accumulation {
  /** From 1 to 4096. Default 32. */
  frames: number;

  constructor({ frames = 32 }: AccumulationOptions = {}) {
    this.frames = frames;
  }

  /** @internal Calls `drawFrame` for each frame in turn. Its pictures and the result are premultiplied. */
  async meanOf(drawFrame: (sample: FrameSample) => Promise<Pixmap>, samples: SampleCount): Promise<Pixmap> {
    const { frames } = this;
    if (!(Number.isInteger(frames) && frames >= 1 && frames <= MOST_FRAMES)) {
      fail('invalid-argument', `frames is ${frames}. Use a whole number from 1 to ${MOST_FRAMES}.`);
    }
    const first = await drawFrame(sampleOf(0, frames, samples));
    if (frames === 1) return first;
    const mean = new FrameMean(first);
    for (let index = 1; index < frames; index++) mean.add(await drawFrame(sampleOf(index, frames, samples)));
    return mean.finish();
  }
}
