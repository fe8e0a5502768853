import { expect, test } from 'vitest';
import { CATALOG } from './catalog.ts';

/** The ids in links that people may have kept, and the examples that they open. Add to it, and never take away. */
const RELEASED = {
  pbr: 'PBR model',
  skinning: 'Skinned animation',
  wires: 'Bézier wires',
  part: 'Distance-field part',
  swarm: 'Sprite swarm',
  tilemap: 'Tilemap',
  particles: 'Particles',
  filters: 'Filters',
  text: 'Text',
  mandelbrot: 'Mandelbrot',
  'l-system': 'L-system',
  maze: 'Maze with pages',
  map: 'Map tiles',
  newton: 'Per-pixel function',
  editor: 'WGSL editor',
};

test('released links open the same examples', () => {
  expect(Object.fromEntries(CATALOG.map(({ id, title }) => [id, title]))).toMatchObject(RELEASED);
  expect(CATALOG[0].id, 'the example of a link with no id').toBe('pbr');
  const editable = CATALOG.filter(({ shader }) => shader !== undefined).map(({ id }) => id);
  expect(editable, 'the examples whose links may hold a shader').toEqual(
    expect.arrayContaining(['mandelbrot', 'editor']),
  );
});

test('no two examples share an id', () => {
  expect(new Set(CATALOG.map(({ id }) => id)).size).toBe(CATALOG.length);
});
