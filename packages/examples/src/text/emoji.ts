import { type Font, Label, loadDefaultFont, loadFont, PerspectiveCamera, Scene, Text } from 'tercet';
import type { Example } from '../example.ts';
import { page } from './page.ts';

const size = [260, 170] as const;

/** Noto Color Emoji is under the SIL Open Font License, and Twemoji under CC BY 4.0. Bundlers need each path in full. */
const FILES = {
  colr0: () => [new URL('../../node_modules/twemoji-colr-font/twemoji.woff2', import.meta.url)],
  // The parts that hold faces, and joined flags.
  colr1: () => [
    new URL(
      '../../node_modules/@fontsource/noto-color-emoji/files/noto-color-emoji-9-400-normal.woff',
      import.meta.url,
    ),
    new URL(
      '../../node_modules/@fontsource/noto-color-emoji/files/noto-color-emoji-1-400-normal.woff',
      import.meta.url,
    ),
  ],
  svg: () => [
    new URL(
      '../../node_modules/@fontsource/noto-color-emoji/files/noto-color-emoji-1-400-normal.woff2',
      import.meta.url,
    ),
    new URL(
      '../../node_modules/@fontsource/noto-color-emoji/files/noto-color-emoji-9-400-normal.woff2',
      import.meta.url,
    ),
  ],
  // An sbix font of our own, in which A, B and C are striped balls of 48 pixels.
  png: () => [new URL('./balls.ttf', import.meta.url)],
};

const load = (kind: keyof typeof FILES): Promise<Font[]> => Promise.all(FILES[kind]().map((url) => loadFont(url)));

export const emoji: Example = {
  about:
    'Colour glyphs of COLR 0, COLR 1 and sbix, with sequences and flags, turned, faded, outlined and with shadows.',
  size,
  async create(renderer) {
    const [text, flat, shaded, pictures] = await Promise.all([
      loadDefaultFont(),
      load('colr0'),
      load('colr1'),
      load('png'),
    ]);
    const font = [text, ...shaded];
    return page(
      renderer,
      [
        new Text('Hi 👍🏽👩‍👩‍👧🇧🇷1️⃣❤️❤︎', { font: [text, ...flat], size: 26, color: 'gold' }),
        new Text('😀😍🤯🏳️‍🌈', { font, size: 44 }),
        new Text('Small 😎🥳 in a line', { font, size: 12, x: 0.3 }),
        new Text('a😺', { font, size: 40, outline: { width: 2, color: 'tomato' }, shadow: { x: 3, y: 3, blur: 2 } }),
      ],
      new Text('ABC', { font: pictures, size: 22, x: 100, y: 135, shadow: { x: 2, y: 2 } }),
      new Text('🥶', { font, size: 70, x: 180, y: 75, rotation: 0.2, alpha: 0.8 }),
    );
  },
};

export const emojiLabels: Example = {
  about: 'Colour glyphs in 3D labels: on the ground in perspective, facing the camera, and in pixels.',
  size,
  async create() {
    const [text, shaded, pictures] = await Promise.all([loadDefaultFont(), load('colr1'), load('png')]);
    const font = [text, ...shaded];
    const ground = new Label('😀🤠😈\n👻🤖🤡', {
      font,
      size: 0.9,
      units: 'world',
      facing: 'fixed',
      position: [0, 0, 0.6],
    });
    ground.pitch = -Math.PI / 2;
    const scene = new Scene().add(
      ground,
      new Label('CAB', { font: pictures, size: 0.6, units: 'world', position: [1.2, 1, -1] }),
      new Label('Summit 🥵', { font, size: 16, position: [-1.3, 1, -1], outline: { width: 1.5 } }),
    );
    return { scene, camera: new PerspectiveCamera({ position: [0.5, 1.8, 3.2], target: [0, 0.2, 0] }) };
  },
};

export const emojiSvg: Example = {
  about: 'OpenType SVG glyphs with gradients, in a line of text and turned.',
  size,
  async create(renderer) {
    const font = [await loadDefaultFont(), ...(await load('svg'))];
    const lines = [new Text('😀😍🤯🏳️‍🌈', { font, size: 44 }), new Text('Small 😎🥳 in a line', { font, size: 14 })];
    return page(
      renderer,
      lines,
      new Text('🥶🤖', { font, size: 64, x: 60, y: 68, rotation: 0.15, shadow: { x: 3, y: 3 } }),
    );
  },
};
