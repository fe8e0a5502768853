import { loadDefaultFont, Node2D, Text } from 'tercet';
import type { Example } from '../example.ts';
import { page } from './page.ts';

export const alignment: Example = {
  about: 'One paragraph aligned in four ways, with runs of other sizes, letter spacing and a soft hyphen.',
  size: [260, 170],
  samples: 1,
  async create(renderer) {
    const font = await loadDefaultFont();
    const runs = [
      'Lines of ',
      { text: 'mixed', size: 17, color: 'gold' },
      ' text wrap at a soft hy\u00adphen, or in a ',
    ];
    const text = [...runs, { text: 'gap', letterSpacing: 3, color: 'lightskyblue' }, ' at last.'];
    const blocks = (['left', 'center', 'right', 'justify'] as const).map(
      (align, i) =>
        new Text(text, { font, size: 11, wrapWidth: 104, align, x: 6 + 130 * (i % 2), y: 6 + 82 * (i >> 1) }),
    );
    return page(renderer, [], ...blocks);
  },
};

export const corners: Example = {
  about: 'Letters of 400 pixels whose contours overlap: sharp from a multi-channel field, round from a single one.',
  size: [260, 170],
  async create(renderer) {
    const font = await loadDefaultFont();
    const sharp = new Text('4', { font, size: 400, x: -10, y: -245 });
    const round = new Text('k', {
      font,
      size: 100,
      scale: 4,
      field: 'sdf',
      x: 60,
      y: -330,
      rotation: 0.1,
      color: '#fc08',
    });
    return page(renderer, [], sharp, round);
  },
};

export const effects: Example = {
  about: 'An outline, a glow, a soft shadow and hollow letters, and small text that is turned, skewed and faded.',
  size: [260, 170],
  background: '#41608a',
  async create(renderer) {
    const font = await loadDefaultFont();
    const style = { font, size: 42, weight: 700 };
    const hollow = { text: 'Ring', color: 'transparent', outline: { width: 1.5, color: 'aqua' } };
    const small = new Node2D({ x: 8, y: 128, rotation: 0.06, tint: 'gold' }).add(
      new Text('Turned, with a thin outline', { font, size: 13, outline: { width: 1 } }),
      new Text('Skewed and faded', { font, size: 11, y: 17, scaleX: 1.8, skewX: 0.3, alpha: 0.6, blend: 'add' }),
    );
    const column = [
      new Text(
        [
          { text: 'Edge ', outline: { width: 3, color: 'crimson' } },
          { text: 'Glow', glow: { radius: 12, color: 'orange' } },
        ],
        style,
      ),
      new Text([{ text: 'Shade ', shadow: { x: 3, y: 4, blur: 5 } }, hollow], { ...style, y: 6 }),
    ];
    return page(renderer, column, small);
  },
};

export const tilted: Example = {
  about: 'Small and thin text, upright on the left and tilted on the right, with the same ink in both.',
  size: [260, 170],
  async create(renderer) {
    const font = await loadDefaultFont();
    const styles = [6, 8, 12, 16].flatMap((size) => [100, 400].map((weight) => ({ font, size, weight })));
    const texts = styles.flatMap((style, row) =>
      [0, 1].map(
        (column) =>
          new Text('Minimum ink 23', {
            ...style,
            x: 4 + 120 * column,
            y: 4 + 19 * row,
            rotation: column * 0.02 * (row + 1),
          }),
      ),
    );
    return page(renderer, [], ...texts);
  },
};
