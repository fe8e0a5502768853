/** Views of pictures that are made without a renderer. */
import { createImage, type Pixmap, renderPixels, resizeImage } from '@tercet/image';
import { atDepth } from '@tercet/image/internal';
import { same } from '../parameters/values.ts';
import type { FrameRequest, Job, Source } from '../session/source.ts';
import type { ViewDefinition } from './definition.ts';
import { runImageFunction } from './image-function.ts';

type Bytes = Pixmap<Uint8Array>;

const MODES = ['colour', 'grey', 'alpha'];
/** Seconds between partial pictures, unless the definition says. Quicker work shows none. */
const PARTIAL_INTERVAL = 0.1;

function inMode(image: Bytes, mode: number): Bytes {
  if (mode === 0) return image;
  const data = image.data.slice();
  for (let at = 0; at < data.length; at += 4) {
    // The weights of Rec. 709, in 256ths.
    const grey = mode === 1 ? (54 * data[at] + 183 * data[at + 1] + 19 * data[at + 2] + 128) >> 8 : data[at + 3];
    data[at] = data[at + 1] = data[at + 2] = grey;
    if (mode !== 1) data[at + 3] = 255;
  }
  return { ...image, data };
}

/** Runs a per-pixel function. In its partial pictures, the rows that are not yet done show the last picture. */
async function fillPixels(
  pixel: ViewDefinition['pixel'] & {},
  request: FrameRequest,
  job: Job,
  interval: number,
  last?: Bytes,
) {
  const { width, height, values } = request;
  const image = createImage(width, height);
  const done = new Uint8Array(height);
  let backdrop = last;
  let due = performance.now() + interval;
  return renderPixels(image, pixel, {
    data: values,
    signal: job.signal,
    onProgress({ top, rows }) {
      done.fill(1, top, top + rows);
      if (performance.now() < due) return;
      const under = backdrop && resizeImage(backdrop, width, height, { filter: 'nearest' }).data;
      backdrop = undefined;
      for (let y = 0; under && y < height; y++)
        if (!done[y]) image.data.set(under.subarray(4 * width * y, 4 * width * (y + 1)), 4 * width * y);
      job.partial(image);
      due = performance.now() + interval;
    },
  });
}

/** All that an image depends on. The look is applied to it afterwards. */
const inputsOf = ({ values, width, height, time, revision }: FrameRequest) => [
  width,
  height,
  time,
  revision,
  ...Object.values(values),
];

export function imageSource(definition: ViewDefinition): Source {
  const { image, pixel, worker = false, partialInterval = PARTIAL_INTERVAL } = definition;
  const interval = 1000 * partialInterval;
  let last: { readonly inputs: unknown[]; readonly image: Bytes } | undefined;
  return {
    info: { parameters: {}, perPixel: true, modes: MODES, toggles: [] },
    async draw(request, { signal, partial }) {
      const { look } = request;
      const inputs = inputsOf(request);
      if (!last || !same(last.inputs, inputs)) {
        const job = { signal, partial: (part: Pixmap) => partial(inMode(atDepth(part, 8), look.mode)) };
        const made = pixel
          ? await fillPixels(pixel, request, job, interval, last?.image)
          : await runImageFunction(image as ViewDefinition['image'] & {}, worker, request, job, interval);
        last = { inputs, image: atDepth(made, 8) };
      }
      return inMode(last.image, look.mode);
    },
  };
}
