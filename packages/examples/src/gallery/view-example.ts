import { drawOnce, isPaint, openSource, type Paint, paintOn } from '@tercet/view/internal';
import { type Pixmap, Scene2D, Sprite, Texture } from 'tercet';
import type { Example } from '../example.ts';
import { type Entry, loadView } from './catalog.ts';

/** Goldens are kept small: the usual screen gives one of 240 by 180 pixels. */
const PIXEL_RATIO = 0.3;
/** Seconds. By this time every animated view has moved away from its starting pose. */
const TIME = 1.5;

/** Draws a picture that was made without a renderer, so that it too passes through each backend. */
function asPaint(image: Pixmap): Paint {
  const sprite = new Sprite(new Texture(image, { filter: 'nearest' }), { scale: 1 / PIXEL_RATIO });
  return { scene: new Scene2D().add(sprite), background: 'transparent' };
}

/** A view's first frame, as a scene for the parity suite. */
export function viewExample(entry: Entry): Example {
  const { screen = [800, 600], values, samples } = entry.golden || {};
  const [width, height] = screen.map((side) => Math.round(side * PIXEL_RATIO));

  async function prepareFrame() {
    const source = await openSource(await loadView(entry), { size: { width: screen[0], height: screen[1] }, values });
    const { picture, request } = await drawOnce(source, { width, height, pixelRatio: PIXEL_RATIO, time: TIME }, values);
    return { paint: isPaint(picture) ? picture : asPaint(picture), request };
  }

  // A view's module keeps its own nodes, so it is opened only once, and every renderer draws the same frame.
  let frame: ReturnType<typeof prepareFrame> | undefined;
  return {
    about: entry.about,
    size: screen,
    pixelRatio: PIXEL_RATIO,
    samples,
    async create(renderer) {
      frame ??= prepareFrame();
      const { paint, request } = await frame;
      const background = paint.background === 'transparent' ? renderer.background : paint.background;
      return { draw: () => paintOn(renderer, { ...paint, background }, request) };
    },
  };
}
