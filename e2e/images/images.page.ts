// Runs in a page, and in Node for the results to compare with.
import {
  compareImages,
  createImage,
  decodeImage,
  encodeAnimation,
  encodeGif,
  encodeImage,
  encodePng,
  fromImageData,
  getPixel,
  renderPixels,
  stitch,
  stitchParallel,
  toImageData,
} from 'tercet';

async function digest(data) {
  return new Uint8Array(await crypto.subtle.digest('SHA-256', data.slice())).join();
}

const wave = (x, y, { turn }, { width }) => [x / width, ((x * y + turn) % 17) / 16, y / 40, ((x + y) % 5) / 4];

/** A digest of each file's pixels, or its error, and of all that the library makes by itself. */
export async function results(files) {
  const read = (bytes) =>
    decodeImage(Uint8Array.from(bytes)).then(
      ({ data }) => digest(data),
      ({ code }) => code,
    );
  const deep = await renderPixels(createImage(300, 400, { depth: 16 }), wave, { data: { turn: 3 }, workers: 2 });
  const under = () => createImage(200, 200, { fill: [0, 0.5, 1, 0.5] });
  return {
    files: await Promise.all(files.map(read)),
    pixels: await digest(deep.data),
    png: await digest(encodePng(deep)),
    pngRead: await read(encodePng(deep)),
    gif: await digest(await encodeGif([deep])),
    jpeg: await digest(await encodeImage(deep, { format: 'jpeg' })),
    webp: await digest(await encodeImage(deep, { format: 'webp' })),
    stitch: await digest(stitch(under(), deep, { x: -9, alpha: 0.8 }).data),
    stitchParallel: await digest((await stitchParallel(under(), deep, { x: -9, alpha: 0.8 })).data),
  };
}

/** How far a file as we read it is from the same file as the browser does, and from a trip through a canvas. */
export async function againstBrowser(bytes) {
  const ours = await decodeImage(bytes);
  const context = new OffscreenCanvas(ours.width, ours.height).getContext('2d', { willReadFrequently: true });
  const distance = () =>
    compareImages(ours, fromImageData(context.getImageData(0, 0, ours.width, ours.height))).maxDifference;
  context.putImageData(toImageData(ours), 0, 0);
  const canvas = distance();
  context.reset();
  context.drawImage(await createImageBitmap(new Blob([bytes]), { colorSpaceConversion: 'none' }), 0, 0);
  return { canvas, decoder: distance() };
}

/** Three flat frames, as the browser's own decoder plays them: the microseconds and last pixel of each. */
export async function playedBack(options) {
  const fills = [
    [1, 0, 0, 1],
    [0, 0, 1, 0.4],
    [0, 0, 0, 0],
  ];
  const data = await encodeAnimation(
    fills.map((fill) => createImage(301, 299, { fill })),
    options,
  );
  const decoder = new ImageDecoder({ data, type: options.format === 'webp' ? 'image/webp' : 'image/png' });
  await Promise.all([decoder.tracks.ready, decoder.completed]);
  const { frameCount, repetitionCount } = decoder.tracks.selectedTrack;
  const frames = [];
  for (let frameIndex = 0; frameIndex < frameCount; frameIndex++) {
    const { image } = await decoder.decode({ frameIndex });
    const context = new OffscreenCanvas(301, 299).getContext('2d');
    context.drawImage(image, 0, 0);
    frames.push({ duration: image.duration, pixel: [...context.getImageData(300, 298, 1, 1).data] });
    image.close();
  }
  return { frames, loops: repetitionCount > 0 };
}

const origin = [Math.random(), 0, 0];
const FUNCTIONS = {
  red: () => [1, 0, 0],
  closure: (x) => [origin[x], 0, 0],
  throws: (x, y) => (x === 1 && y === 2 ? JSON.parse('{') : [0, 0, 0]),
  endless(_, y) {
    while (y > 0);
    return [0, 0, 0];
  },
};

/** The last pixel that a function above, or the module at a URL, gives; or how it fails. */
export async function lastPixel(name) {
  const controller = new AbortController();
  const onProgress = () => name === 'endless' && controller.abort(new Error('enough'));
  return renderPixels(createImage(3, 3), FUNCTIONS[name] ?? name, { signal: controller.signal, onProgress }).then(
    (image) => getPixel(image, 2, 2),
    ({ code, message, pixel, stack }) => ({ code, message, pixel, stack }),
  );
}
