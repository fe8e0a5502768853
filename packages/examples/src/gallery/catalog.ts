// The views that the playground shows. Most are also scenes of the parity suite, named `gallery/<id>`.
import { PixelShader, type SampleCount } from 'tercet';
import type { ViewDefinition } from 'tercet/view';
import editor from './views/editor.wgsl.ts';
import mandelbrot from './views/mandelbrot.wgsl.ts';

/** How the parity suite draws a view, if the view's defaults would give a symmetric or mostly empty picture. */
export interface GoldenOptions {
  /** Use 1 if surfaces intersect. With 4, SwiftShader takes each sample's depth at its mirror image in the pixel. */
  readonly samples?: SampleCount;
  /** The screen that the view fills, in CSS pixels. The default is 800 by 600. */
  readonly screen?: readonly [width: number, height: number];
  /** The parameters that differ from the view's defaults. */
  readonly values?: Readonly<Record<string, number | string>>;
}

interface Listing {
  /** Names the file in views/, and the view in the playground's links. People keep links, so an id never changes. */
  readonly id: string;
  readonly title: string;
  readonly about: string;
  /** It is `false` for a view that is no scene of the parity suite. */
  readonly golden?: GoldenOptions | false;
}

/** Either a module that exports a view and loads on demand, or the WGSL of a shader that visitors can edit. */
export type Entry =
  | (Listing & { readonly shader?: undefined; load(): Promise<{ default: object }> })
  | (Listing & { readonly shader: string });

export const CATALOG: readonly Entry[] = [
  {
    id: 'pbr',
    title: 'PBR model',
    about: 'Metal, lacquer and stone under image-based light, with a shadow map.',
    load: () => import('./views/pbr.ts'),
    golden: { screen: [580, 580], samples: 1 },
  },
  {
    id: 'studio',
    title: 'Glass and car paint',
    about: 'A clear coat, refraction and dispersion, on a soft shadow in the studio.',
    load: () => import('./views/studio.ts'),
    // Its shaders are slow to compile on software drivers, and smaller scenes cover the same materials.
    golden: false,
  },
  {
    id: 'bloom',
    title: 'Bloom',
    about: 'Light far brighter than white, which glows and is then tone-mapped.',
    load: () => import('./views/bloom.ts'),
    golden: { screen: [520, 520], samples: 1 },
  },
  {
    id: 'skinning',
    title: 'Skinned animation',
    about: 'Fifty-five arms of nine joints each, bent in the vertex shader.',
    load: () => import('./views/skinning.ts'),
    golden: { screen: [720, 600], samples: 1, values: { curl: 0.02 } },
  },
  {
    id: 'wires',
    title: 'Bézier wires',
    about: 'The Hopf fibration as quadratic curves, divided by their size on screen.',
    load: () => import('./views/wires.ts'),
  },
  {
    id: 'part',
    title: 'Distance-field part',
    about: 'A gear written as a formula and ray-marched. Press M to mesh it.',
    load: () => import('./views/part.ts'),
  },
  {
    id: 'swarm',
    title: 'Sprite swarm',
    about: 'Thousands of moving, tinted sprites, batched without being asked.',
    load: () => import('./views/swarm.ts'),
    golden: { values: { sprites: 1500, size: 3, left: -100, top: -120, right: 220, bottom: 120 } },
  },
  {
    id: 'tilemap',
    title: 'Tilemap',
    about: 'Five layers with animated water, and no seams at any zoom.',
    load: () => import('./views/tilemap.ts'),
  },
  {
    id: 'particles',
    title: 'Particles',
    about: 'Three seeded emitters, with colour and size over life.',
    load: () => import('./views/particles.ts'),
    golden: { values: { rate: 200, left: -100, top: -40, right: 260, bottom: 230 } },
  },
  {
    id: 'filters',
    title: 'Filters',
    about: 'Five built-in filters and one of your own, on pooled targets.',
    load: () => import('./views/filters.ts'),
  },
  {
    id: 'text',
    title: 'Text',
    about: 'A variable font, shaped by HarfBuzz and sharp at any zoom.',
    load: () => import('./views/text.ts'),
    golden: { screen: [640, 500] },
  },
  {
    id: 'svg',
    title: 'SVG and emoji',
    about: "An SVG drawing and Twemoji's colour font, both sharp at any zoom.",
    load: () => import('./views/svg.ts'),
    golden: { screen: [680, 520] },
  },
  {
    id: 'mandelbrot',
    title: 'Mandelbrot',
    about: 'One fragment shader. On the CPU it is compiled to WebAssembly SIMD.',
    shader: mandelbrot,
    golden: { values: { top: 1.1, bottom: -0.4, left: -1.6, right: 0.4, steps: 40 } },
  },
  {
    id: 'l-system',
    title: 'L-system',
    about: 'Edit the rules and watch it grow. A preset sets the other parameters.',
    load: () => import('./views/l-system.ts'),
    golden: { screen: [620, 620], values: { rules: 'F\nF → F+G\nG → F-G', angle: 90, depth: 13 } },
  },
  {
    id: 'maze',
    title: 'Maze with pages',
    about: 'A hundred mazes. Turn them with Page Up and Page Down.',
    load: () => import('./views/maze.ts'),
  },
  {
    id: 'map',
    title: 'Map tiles',
    about: 'A Web Mercator world whose tiles are made in workers as you zoom.',
    load: () => import('./views/map.ts'),
    golden: { screen: [500, 400] },
  },
  {
    id: 'newton',
    title: 'Per-pixel function',
    about: "Newton's method in plain JavaScript, on every core.",
    load: () => import('./views/newton.ts'),
  },
  {
    id: 'three',
    title: 'three.js on the CPU',
    about: "Its WebGPURenderer, unchanged, on Tercet's own WebGPU. No GPU is used.",
    load: () => import('./views/three.ts'),
    golden: false,
  },
  {
    id: 'editor',
    title: 'WGSL editor',
    about: 'Write a shader once. Its uniforms become the controls.',
    shader: editor,
  },
];

/** The name under which an entry's source is shown, and which its error messages use. */
export const fileOf = ({ id, shader }: Entry): string => `${id}.${shader === undefined ? 'ts' : 'wgsl'}`;

/** A view that one fragment shader fills. Throws a `ShaderError` if the shader has a mistake. */
export const shaderView = (shader: string, file: string): ViewDefinition => ({
  scene: new PixelShader({ shader, file }),
  keepAspect: true,
});

export async function loadView(entry: Entry): Promise<ViewDefinition> {
  if (entry.shader !== undefined) return shaderView(entry.shader, fileOf(entry));
  return (await entry.load()).default as ViewDefinition;
}
