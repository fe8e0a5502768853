import * as tercet from 'tercet';
import { sphere } from 'tercet/sdf';
import { createView } from 'tercet/view';
import { BACKENDS } from '../browser/backends.page.ts';

const { boxGeometry, checkerTexture, createImage, LambertMaterial, Mesh, PixelShader, Sprite, Texture } = tercet;
let view = null;
let frames = [];
let builds = 0;

const VIEWS = {
  panel: {
    parameters: {
      count: { type: 'integer', value: 3, min: 0, max: 10 },
      size: { type: 'unsigned', value: 7 },
      gain: { type: 'float', value: 0.5, label: '<b>gain</b>' },
      seed: { type: 'complex', value: [-0.8, 0.156] },
      preset: {
        type: 'choice',
        choices: ['warm', 'cold'],
        onChange: (all) => all.set({ paint: all.values.preset === 'cold' ? 'blue' : 'red' }),
      },
      paint: { type: 'color', value: 'red' },
      broken: false,
      source: { type: 'string', value: 'F+F\nF-F', place: 'editor' },
      secret: { type: 'float', place: 'hidden' },
      ...{ left: -2, top: 1, right: 2, bottom: -1, width: 0, height: 0, mouseX: 0, mouseY: 0, page: 0 },
    },
    image({ paint, broken }, { width, height }) {
      if (broken) throw new Error('<i>no picture</i>');
      return createImage(width, height, { fill: paint });
    },
  },
  cube: {
    parameters: { side: 1, unread: 0 },
    scene({ side }) {
      builds++;
      const geometry = boxGeometry({ width: side, height: side, depth: side });
      return new Mesh(geometry, new LambertMaterial({ map: checkerTexture() }));
    },
    dragResolution: 0.5,
  },
  sprite: { scene: new Sprite(new Texture(createImage(40, 20, { fill: [0, 1, 0] })), { x: 5000, y: 5000 }) },
  shader: {
    scene: new PixelShader({
      shader: `struct Inputs { tint: vec3f, gain: f32 } @group(0) @binding(0) var<uniform> inputs: Inputs;
        @fragment fn main() -> @location(0) vec4f { return vec4(inputs.tint * inputs.gain, 1); }`,
      uniforms: { tint: [1, 0, 1], gain: 1 },
    }),
  },
  box: {
    parameters: { width: 4, height: 1, thicknessOfTheOuterWall: 2, 'number of teeth on the driven wheel': 'many' },
    scene: ({ width, height }) => new Mesh(boxGeometry({ width, height, depth: 0.01 }), new LambertMaterial()),
    boxColor: (_index, node) => (node instanceof Mesh ? '#ff00ff' : undefined),
    samples: 1,
  },
  ball: {
    parameters: { radius: { type: 'float', value: 1, min: 0.1, max: 10 } },
    scene: ({ radius }) => sphere(radius),
    boxColor: () => '#ff00ff',
    size: [120, 90],
  },
  tile: {
    parameters: { side: 20 },
    scene: ({ side }) => new Sprite(new Texture(createImage(1, 1, { fill: [1, 0, 0] })), { width: side, height: side }),
  },
  plot: {
    title: 'A plot: 1/2',
    parameters: {
      ...{ left: -1, top: 1, right: 1, bottom: -1 },
      span: {
        type: 'custom',
        value: { from: 1, to: 2 },
        parse(text) {
          const [from, to] = text.split('..').map(Number);
          return from <= to ? { from, to } : undefined;
        },
        format: ({ from, to }) => `${from}..${to}`,
      },
    },
    keepAspect: true,
    zoomStep: 2,
    firstResolution: 1 / 4,
    status: ({ span }, { height }) => `<b>${span.to - span.from}</b> at ${height}`,
    image: (_, { width, height }) => createImage(width, height, { fill: [1, 1, 1, 0.2] }),
  },
  fragile: {
    parameters: { fails: false },
    partialInterval: 0,
    *image({ fails }) {
      yield createImage(1, 1, { fill: [1, 0, 0] });
      if (fails) throw new Error('halfway');
      yield createImage(1, 1, { fill: [0, 0, 1] });
    },
  },
  stumbling: {
    animated: true,
    image() {
      if (++builds === 3) throw new Error('one bad frame');
      return createImage(1, 1);
    },
  },
  // These two never finish while `stuck` is set.
  pixels: {
    parameters: { stuck: true },
    pixel(_x, y, { stuck }, { height }) {
      for (const start = Date.now(); stuck && _x === 0 && (y > height / 2 || Date.now() < start + 3); );
      return stuck ? [1, 0, 0] : [0, 0, 1];
    },
  },
  generator: {
    parameters: { stuck: true },
    worker: true,
    *image({ stuck }) {
      if (globalThis.document) throw new Error('this is the thread of the page');
      do yield { width: 1, height: 1, data: Uint8Array.of(stuck ? 255 : 0, 0, stuck ? 0 : 255, 255) };
      while (stuck);
    },
  },
};

export async function show(name, backend = 'cpu', options = {}) {
  view?.dispose();
  [frames, builds] = [[], 0];
  view = await createView({ ...VIEWS[name], ...options, backend: BACKENDS[backend]() });
  view.on('frame', (frame) => frames.push(frame));
}

export function showInBox(name) {
  const container = document.body.appendChild(document.createElement('div'));
  Object.assign(container.style, { width: '800px', height: '200px' });
  return show(name, 'cpu', { container });
}

export const frameCount = () => frames.length;

export const set = (values) => view.parameters.set(values);

/** What the canvas shows at a point, at once. */
export function seen(across, down) {
  const canvas = document.querySelector('canvas');
  if (!canvas?.width) return undefined;
  // Chromium warns if one canvas is read often, as this one would be by a test that polls.
  const copy = new OffscreenCanvas(1, 1).getContext('2d');
  copy.drawImage(canvas, Math.floor(across * canvas.width), Math.floor(down * canvas.height), 1, 1, 0, 0, 1, 1);
  return [...copy.getImageData(0, 0, 1, 1).data];
}

export async function state() {
  await new Promise(requestAnimationFrame);
  await view.idle();
  return { values: view.parameters.values, pose: view.orbit?.pose, frames, builds };
}

export const picture = () => state().then(() => view.readPixels());
