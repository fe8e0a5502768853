import {
  BlurFilter,
  Camera2D,
  ColorMatrixFilter,
  DropShadowFilter,
  type Filter2D,
  Graphics,
  loadDefaultFont,
  OutlineFilter,
  PaletteFilter,
  Scene2D,
  ShaderFilter,
  Text,
} from 'tercet';
import { defineView } from 'tercet/view';

const font = await loadDefaultFont();

const ripple = new ShaderFilter({
  padding: 10,
  shader: `
    struct Inputs { origin: vec2f, scale: f32, time: f32, height: f32 }
    @group(0) @binding(0) var<uniform> inputs: Inputs;
    @group(0) @binding(1) var source: texture_2d<f32>;

    @fragment fn main(@builtin(position) at: vec4f) -> @location(0) vec4f {
      let wave = sin((at.y - inputs.origin.y) / inputs.scale / 7 + 3 * inputs.time);
      let x = at.x - 0.5 + wave * inputs.height * inputs.scale;
      let pixel = vec2i(i32(floor(x)), i32(at.y));
      return mix(textureLoad(source, pixel, 0), textureLoad(source, pixel + vec2(1, 0), 0), fract(x));
    }`,
});
const [blur, shadow] = [
  new BlurFilter(),
  new DropShadowFilter({ x: 0, y: 0, color: '#ff5c8a' }),
];
const [outline, recolor] = [
  new OutlineFilter({ color: 'white' }),
  new ColorMatrixFilter(),
];
const palette = new PaletteFilter({
  colors: ['#1d3b2a', '#4f7d4a', '#9cbf5a', '#e6f2b0'],
});
const CHAINS: Record<string, Filter2D[]> = {
  Blur: [blur],
  Glow: [shadow],
  Outline: [outline],
  'Colour matrix': [recolor],
  Palette: [palette],
  'Your own WGSL': [ripple],
};

const scene = new Scene2D();
const flowers = Object.entries(CHAINS).map(([name, filters], i) => {
  const [x, y] = [240 * ((i % 3) - 1), i < 3 ? -150 : 110];
  const flower = new Graphics({ x, y, filters });
  for (const [ring, fill] of ['#ff6a5c', '#ffa94d', '#ffe08a'].entries()) {
    for (let petal = 0; petal < 7; petal++) {
      const [angle, reach] = [((petal + ring / 2) * 2 * Math.PI) / 7, 56 - 18 * ring];
      flower.circle(reach * Math.cos(angle), reach * Math.sin(angle), 0.45 * reach, {
        fill,
      });
    }
  }
  flower.circle(0, 0, 13, { fill: '#2bb3a3' });
  scene.add(
    flower,
    new Text(name, { font, size: 19, color: '#c4c9d8', x, y: y + 104, anchorX: 0.5 }),
  );
  return flower;
});

export default defineView({
  scene,
  camera: new Camera2D(),
  animated: true,
  parameters: {
    sigma: { type: 'float', value: 6, min: 0, max: 24, label: 'blur' },
    glow: { type: 'float', value: 13, min: 0, max: 24 },
    line: { type: 'float', value: 5, min: 0, max: 16, label: 'outline' },
    hue: { type: 'float', value: 3, min: 0, max: 6.28 },
    wave: { type: 'float', value: 5, min: 0, max: 10, label: 'ripple' },
  },
  update({ sigma, glow, line, hue, wave }, { time }) {
    blur.sigma = sigma;
    shadow.sigma = glow;
    outline.width = line;
    recolor.hue = hue;
    ripple.uniforms.height = wave;
    for (const flower of flowers) flower.rotation = 0.2 * time;
  },
});
