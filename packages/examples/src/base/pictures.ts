import { OrthographicCamera } from 'tercet';
import type { Example } from '../example.ts';
import { blocks } from './blocks.ts';
import { knot } from './knot.ts';

const ofBlocks = (about: string, settings: Partial<Example>): Example => ({
  about,
  create: () => blocks(),
  ...settings,
});

export const oneSample = ofBlocks('Edges and intersections with one sample.', { samples: 1, create: () => blocks(0) });
export const intersections = ofBlocks('Depth is tested at each sample, so intersections are smooth.', {
  create: () => blocks(0),
  loose: 'SwiftShader takes the depth of a sample at its mirror image within the pixel.',
});
export const clearAlphaOne = ofBlocks('Four samples over an opaque background.', { background: '#d9c7a0' });
export const clearAlphaHalf = ofBlocks('A background of alpha 0.5.', { background: [0.2, 0.6, 0.8, 0.5] });
export const clearAlphaZero = ofBlocks('Edges keep their colour over nothing.', { background: 'transparent' });
export const oddSize = ofBlocks('Sides that are odd, and no multiple of a tile.', { size: [197, 131] });
export const pixelRatio = ofBlocks('One and a half pixels to the CSS pixel.', { size: [134, 100], pixelRatio: 1.5 });

export const tall: Example = {
  about: 'Narrower than a tile, and than a row of a WebGPU readback.',
  size: [37, 259],
  create: () => ({ scene: knot(), camera: new OrthographicCamera({ height: 2.2, position: [0.3, 0, 3] }) }),
};
