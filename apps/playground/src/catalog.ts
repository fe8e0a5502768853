import { PixelShader } from 'tercet';
import type { ViewDefinition } from 'tercet/view';

export interface Entry {
  /** In `examples/`. A module exports a view, and a shader can be edited. */
  readonly file: string;
  readonly id: string;
  readonly title: string;
  readonly about: string;
}

const entry = (file: string, title: string, about: string): Entry => ({ file, id: file.split('.')[0], title, about });

export const CATALOG: readonly Entry[] = [
  entry('pbr.ts', 'PBR model', 'Metal, lacquer and stone under image-based light, with a shadow map.'),
  entry('skinning.ts', 'Skinned animation', 'Fifty-five arms of nine joints each, bent in the vertex shader.'),
  entry('wires.ts', 'Bézier wires', 'The Hopf fibration as quadratic curves, divided by their size on screen.'),
  entry('part.ts', 'Distance-field part', 'A gear written as a formula and ray-marched. Press M to mesh it.'),
  entry('swarm.ts', 'Sprite swarm', 'Thousands of moving, tinted sprites, batched without being asked.'),
  entry('tilemap.ts', 'Tilemap', 'Five layers with animated water, and no seams at any zoom.'),
  entry('particles.ts', 'Particles', 'Three seeded emitters, with colour and size over life.'),
  entry('filters.ts', 'Filters', 'Five built-in filters and one of your own, on pooled targets.'),
  entry('text.ts', 'Text', 'A variable font, shaped by HarfBuzz and sharp at any zoom.'),
  entry('mandelbrot.wgsl', 'Mandelbrot', 'One fragment shader. On the CPU it is compiled to WebAssembly SIMD.'),
  entry('l-system.ts', 'L-system', 'Edit the rules and watch it grow. A preset sets the other parameters.'),
  entry('maze.ts', 'Maze with pages', 'A hundred mazes. Turn them with Page Up and Page Down.'),
  entry('map.ts', 'Map tiles', 'A Web Mercator world whose tiles are made in workers as you zoom.'),
  entry('newton.ts', 'Per-pixel function', "Newton's method in plain JavaScript, on every core."),
  entry('editor.wgsl', 'WGSL editor', 'Write a shader once. Its uniforms become the controls.'),
];

export const isShader = ({ file }: Entry): boolean => file.endsWith('.wgsl');

/** Throws a `ShaderError` for a mistake. */
export const shaderView = (shader: string, file: string): ViewDefinition => ({
  scene: new PixelShader({ shader, file }),
  keepAspect: true,
});
