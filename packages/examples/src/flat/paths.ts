import { BlendFilter, Graphics, type MixBlendMode, type Paint, Path, Texture } from 'tercet';
import { testCard } from '../test-card.ts';
import { backdrop, card, flat, spot } from './props.ts';

const HEART = 'M0 22-18 3A11 11 0 0 1 0-10 11 11 0 0 1 18 3Z';
const SUNSET = ['#ffe070', '#f05060', '#402080'];

const pentagram = (radius: number) =>
  [0, 2, 4, 1, 3].map((i) => [radius * Math.sin(0.4 * Math.PI * i), -radius * Math.cos(0.4 * Math.PI * i)]);

export const fillRules = flat('Paths that cross themselves, by both rules, with path data, arcs and a clip.', () => {
  const zigzag = [0, -24, 24, -18, 20, 0].map((y, i) => [-28 + 11 * i + (i % 2), y]);
  const rings = new Path('M-8 0a18 18 0 1 0 0-.01zM-28 0a18 18 0 1 0 0-.01z');
  const stripes = new Path('M-30-22 30-12M-30-8 30 2M-30 6 30 16M-30 20 30 30');
  const drawings: ((node: Graphics) => Graphics)[] = [
    (node) => node.polygon(pentagram(30), { fill: 'gold' }),
    (node) => node.polygon(pentagram(30), { fill: 'white', fillRule: 'evenodd' }),
    (node) => node.polygon(zigzag, { fill: '#a01030' }),
    (node) => node.path(rings, { fill: '#10f0c0c0', fillRule: 'evenodd' }),
    (node) => node.path(new Path().moveTo(0, 0).arc(0, 0, 27, -0.6, 0.6, true), { fill: 'oklch(85% 0.17 95)' }),
    (node) =>
      node.path(stripes, {
        stroke: { color: 'pink', width: 9 },
        clip: new Path(HEART),
        transform: { a: 1.4, b: 0.2, c: -0.2, d: 1.4, x: 0, y: -6 },
      }),
  ];
  return { nodes: [backdrop(), ...drawings.map((draw, i) => draw(new Graphics(spot(i, 3, 2))))] };
});

export const strokes = flat(
  'Each join and cap, dashes, a stretched pen, and a translucent stroke that crosses itself.',
  () => {
    const drawing = new Graphics();
    const caps = ['butt', 'square', 'round'] as const;
    for (const [i, join] of (['miter', 'bevel', 'round'] as const).entries()) {
      const stroke = { color: '#fffc', width: 11, join, cap: caps[i] };
      drawing.path(new Path(`M${16 + 64 * i} 50l18-30 20 28`), { stroke });
    }
    drawing
      .path(new Path('M14 130C110 50-10 50 70 132'), { stroke: { color: '#ff302090', width: 12 } })
      .circle(108, 104, 26, { stroke: { color: 'gold', width: 5, cap: 'butt', dash: [14, 3, 3, 3], dashOffset: 5 } })
      .circle(108, 104, 15, { stroke: { width: 5, dash: [0, 9.42] } })
      .polyline(
        pentagram(8).map(([x, y]) => [108 + x, 104 + y]),
        { width: 0.4 },
      );
    const stretched = new Graphics({ x: 168, y: 104, scaleX: 2.4, skewY: 0.2 });
    stretched.rect(-8, -24, 16, 48, { stroke: { color: 'aqua', width: 4, join: 'miter', stretch: true } });
    return { nodes: [backdrop(), drawing, stretched] };
  },
);

export const paints = flat(
  'Linear, radial and conic gradients with each spread, and textures, in fills and strokes.',
  () => {
    const sharp = [
      { offset: 0.4, color: 'white' },
      { offset: 0.4, color: 'teal' },
      { offset: 1, color: '#0000' },
    ];
    const rainbow = Array.from({ length: 13 }, (_, i) => `oklch(75% 0.14 ${30 * i})`);
    const tilted = { a: 0.9, b: 0.3, c: -0.2, d: 0.5, x: 3, y: 0 };
    const list: Paint[] = [
      { type: 'linear', from: [-20, -12], to: [20, 14], stops: SUNSET },
      { type: 'linear', from: [0, 0], to: [9, 5], stops: SUNSET, spread: 'reflect' },
      { type: 'linear', from: [0, 0], to: [0, 16], stops: sharp, spread: 'repeat', premultiplied: true },
      { type: 'radial', center: [0, 0], radius: 22, focus: [-9, -8], stops: SUNSET },
      { type: 'radial', center: [0, 0], radius: 10, stops: SUNSET, spread: 'reflect', transform: tilted },
      { type: 'radial', center: [9, 4], radius: 11, focus: [-11, -7], focusRadius: 3, stops: SUNSET },
      { type: 'conic', center: [2, -3], angle: 1, stops: rainbow },
      { type: 'conic', center: [0, 0], sweep: Math.PI / 3, stops: SUNSET, spread: 'reflect' },
      card(16, 12),
      { type: 'pattern', texture: card(64, 64), width: 24, height: 24, transform: tilted, alpha: 0.8 },
      {
        type: 'pattern',
        texture: new Texture(testCard(8, 8), { filter: 'nearest', wrap: 'mirror' }),
        width: 20,
        height: 20,
      },
    ];
    const nodes = list.map((fill, i) =>
      new Graphics(spot(i, 4, 3)).rect(-22, -22, 44, 44, { radius: 3 * (i % 4), fill }),
    );
    const heart = new Graphics({ ...spot(11, 4, 3), rotation: 0.3 });
    return { nodes: [backdrop(), ...nodes, heart.path(new Path(HEART), { stroke: { color: list[0], width: 6 } })] };
  },
);

const MIXES = `multiply screen overlay darken lighten color-dodge color-burn hard-light soft-light difference exclusion
  hue saturation color luminosity`.split(/\s+/) as MixBlendMode[];

export const mixBlendModes = flat("Each of CSS's blend modes, for a heart with a gradient.", () => {
  const fill: Paint = { type: 'linear', from: [-18, 0], to: [18, 0], stops: ['#c84', '#84c', '#4c8'] };
  const heart = (mode: MixBlendMode, i: number) =>
    new Graphics({ ...spot(i, 5, 3), filters: [new BlendFilter({ mode })] }).path(new Path(HEART), { fill });
  return { nodes: [backdrop(), ...MIXES.map(heart)] };
});
