import {
  type BlendMode,
  BlurFilter,
  ColorMatrixFilter,
  DropShadowFilter,
  type Filter2D,
  FxaaFilter,
  Graphics,
  Node2D,
  OutlineFilter,
  PaletteFilter,
  ShaderFilter,
  Sprite,
} from 'tercet';
import { backdrop, badge, card, flat, glow, spot } from './props.ts';

const BLENDS: readonly BlendMode[] = ['normal', 'add', 'multiply', 'screen', 'erase', 'mask', 'below', 'copy'];

const RIPPLE = /* wgsl */ `
struct Given { origin: vec2f, scale: f32, time: f32, height: f32 }
@group(0) @binding(0) var<uniform> given: Given;
@group(0) @binding(1) var source: texture_2d<f32>;
@group(0) @binding(2) var bilinear: sampler;

@fragment fn main(@builtin(position) position: vec4f) -> @location(0) vec4f {
  let local = (position.xy - given.origin) / given.scale;
  let wave = abs(fract(local.y / 16.0 + given.time) * 4.0 - 2.0) - 1.0;
  let point = position.xy + vec2f(wave * given.height * given.scale, 0.0);
  return textureSample(source, bilinear, point / vec2f(textureDimensions(source)));
}`;

const ripple = () => new ShaderFilter({ shader: RIPPLE, padding: 4, uniforms: { height: 4 } });

/** This is drawn under what was erased. Where alpha is nearly 0, one step of rounding gives a very different colour. */
const underlay = () => new Graphics({ blend: 'below' }).rect(0, 0, 400, 200, { fill: '#402060b0' });

export const blendModes = flat(
  'Each of the eight blend modes, for a sprite, a fill and a stroke, over a see-through ground.',
  () => {
    const image = badge(40);
    const nodes = BLENDS.map((blend, i) => {
      const shape = new Graphics({ blend }).rect(-18, 14, 22, 14, { fill: '#40e080c0' });
      shape.polyline(
        [
          [10, 26],
          [18, 16],
        ],
        { color: '#ff6040', width: 5 },
      );
      return new Node2D(spot(i, 4, 2)).add(new Sprite(image, { anchor: 0.5, y: -12, alpha: 0.85, blend }), shape);
    });
    return { nodes: [backdrop(0.7), ...nodes, underlay()] };
  },
  { background: 'transparent' },
);

/** One badge for each chain of filters. */
const gallery = (chains: readonly Filter2D[][], columns: number) => {
  const image = badge(48);
  const sprites = chains.map((filters, i) => new Sprite(image, { ...spot(i, columns, 2), anchor: 0.5, filters }));
  return { nodes: [backdrop(), ...sprites] };
};

export const colorFilters = flat(
  'Brightness, contrast, saturation, hue, a matrix, and palettes that limit and swap colours.',
  () => {
    const negative = [-1, 0, 0, 0, 1, 0, -1, 0, 0, 1, 0, 0, -1, 0, 1, 0, 0, 0, 0.8, 0];
    const settings = [{ brightness: 1.4 }, { contrast: 1.5 }, { saturation: 0 }, { hue: 2 }, { matrix: negative }];
    const colors = ['#202060', '#d04040', '#40b0c0', '#f0f0d0'];
    const palettes = [{ colors }, { colors, replacements: ['black', 'green', 'orange', 'transparent'] }];
    const filters = [
      ...settings.map((each) => new ColorMatrixFilter(each)),
      ...palettes.map((each) => new PaletteFilter(each)),
    ];
    return gallery(
      filters.map((filter) => [filter]),
      4,
    );
  },
);

export const spreadingFilters = flat("Narrow and wide blurs, a shadow, an outline, a user's shader, and a chain.", () =>
  gallery(
    [
      [new BlurFilter({ sigma: 1.5 })],
      [new BlurFilter({ sigma: 9 })],
      [new DropShadowFilter({ x: 5, y: 7, sigma: 3, color: '#000c' })],
      [new OutlineFilter({ width: 8, color: 'gold' })],
      [ripple()],
      [new OutlineFilter({ color: 'white' }), ripple(), new DropShadowFilter({ x: 0, y: 0, sigma: 5, color: 'red' })],
    ],
    3,
  ),
);

export const fxaaFilter = flat(
  'Shapes drawn with one sample, on the right through FXAA.',
  () => {
    const shape = (x: number, filters: Filter2D[]) =>
      new Graphics({ x, filters })
        .polygon(
          [
            [8, 20],
            [92, 8],
            [70, 90],
            [14, 70],
          ],
          { fill: 'navy' },
        )
        .circle(50, 105, 34, { fill: 'white' });
    return { nodes: [backdrop(), shape(0, []), shape(100, [new FxaaFilter()])] };
  },
  { samples: 1 },
);

export const masks = flat('A soft mask inside the mask of a shape, and a mask that has a filter itself.', () => {
  const spotlit = new Sprite(card(), { x: 30, y: 20, scale: 2, mask: new Sprite(glow(), { x: 4, y: -4, scale: 1.3 }) });
  const window = new Graphics().polygon(
    [
      [6, 6],
      [126, 26],
      [96, 140],
      [16, 100],
    ],
    {
      holes: [
        [
          [30, 70],
          [70, 80],
          [44, 98],
        ],
      ],
      fill: 'white',
    },
  );
  const blurred = new Graphics({ filters: [new BlurFilter({ sigma: 3 })] })
    .rect(8, 6, 20, 20, { fill: 'white' })
    .circle(34, 8, 6, { fill: 'white' });
  const second = new Sprite(card(), { x: 118, y: 76, scale: 1.7, mask: blurred });
  return { nodes: [backdrop(0.3), new Node2D({ mask: window }).add(backdrop(), spotlit), second] };
});

export const maskFilterBlend = flat(
  'Every blend mode in columns; in rows a mask, a filter, both, and both nested.',
  () => {
    const [image, soft] = [card(40, 28), glow()];
    const chains = [
      [],
      [new OutlineFilter({ color: 'red' })],
      [new BlurFilter({ sigma: 1 }), new ColorMatrixFilter({ hue: 1 })],
      [new DropShadowFilter()],
    ];
    const nodes = chains.flatMap((filters, row) =>
      BLENDS.map((blend, column) => {
        const mask = row === 1 ? undefined : new Sprite(soft, { anchor: 0.5, scale: 1.4 });
        const inner =
          row === 3 ? { mask: new Graphics().circle(-6, 0, 16, { fill: 'white' }), filters: [ripple()] } : {};
        const sprite = new Sprite(image, { anchor: 0.5, ...inner });
        return new Node2D({ x: 25 + 50 * column, y: 25 + 50 * row, blend, filters, mask, alpha: 0.9 }).add(sprite);
      }),
    );
    return { nodes: [Object.assign(backdrop(0.7), { width: 400, height: 200 }), ...nodes, underlay()] };
  },
  { size: [400, 200], background: 'transparent' },
);
