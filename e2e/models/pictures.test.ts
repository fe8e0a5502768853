/** What each model's README says that a right picture has, and that a wrong one lacks. */
import { compareImages, createRenderer, loadModel, OrthographicCamera, PerspectiveCamera, Scene } from 'tercet';
import { cpu } from 'tercet/cpu';
import { afterAll, describe, expect, test } from 'vitest';
import { corpusModels, hasCorpus, inCorpus, NEEDS_CORPUS } from './corpus.ts';

const renderer = await createRenderer({ backend: cpu(), width: 1, height: 1 });
afterAll(() => renderer.dispose());

const thumbnail = (scene) => PerspectiveCamera.framing(scene);
const faceOn = (scene) => OrthographicCamera.framing(scene, { direction: [0, 0, 1] });

async function draw(path, size, cameraFor) {
  const model = (await loadModel(inCorpus(path))).animate(0.7);
  const scene = new Scene().add(model);
  renderer.resize(size, size);
  renderer.render(scene, cameraFor(scene));
  const image = await renderer.readPixels();
  model.dispose();
  return { image, warnings: model.warnings };
}

/** The colours of the opaque pixels within a part of the picture, given in shares of its side. */
function colorsOf({ width, data }, [left, top, right, bottom] = [0, 0, 1, 1]) {
  const colors = [];
  for (let y = Math.round(top * width); y < bottom * width; y++) {
    for (let x = Math.round(left * width); x < right * width; x++) {
      const at = 4 * (y * width + x);
      if (data[at + 3] === 255) colors.push([data[at], data[at + 1], data[at + 2]]);
    }
  }
  return colors;
}

/** How many pixels there are of each strong hue. */
function huesOf(image, part?) {
  const names = ['dark', 'red', 'green', 'yellow', 'blue', 'magenta', 'cyan', 'light'];
  const counts = Object.fromEntries(names.map((name) => [name, 0]));
  for (const color of colorsOf(image, part)) {
    if (color.some((value) => value > 100 && value < 150)) continue;
    counts[names[color.reduce((bits, value, k) => bits + (value > 100 ? 2 ** k : 0), 0)]]++;
  }
  return counts;
}

const commonest = (counts) => Object.keys(counts).sort((a, b) => counts[b] - counts[a])[0];
const front = async (name) => (await draw(corpusModels(new RegExp(`^gltf/${name}/`))[0], 400, faceOn)).image;

/** Its one face has its corners in a line. */
const INVISIBLE = 'obj/number_formats.obj';
const WARNINGS = { 'obj/cube_usemtl/cube_usemtl.obj': [expect.stringContaining('no material "mtl3"')] };

/** Files that hold the same model, each in its own container or encoding. */
const TWINS = /^gltf\/(?!asset)[^/]+|^stl\/Spider|^ply\/platonic|^gltf\/.*VertexColor_0|^obj\/box/;

describe.skipIf(!hasCorpus)(`the corpus${NEEDS_CORPUS}`, () => {
  const firstTwins = new Map();

  test.each(corpusModels().filter((path) => path !== INVISIBLE))('%s makes a thumbnail', async (path) => {
    const { image, warnings } = await draw(path, 96, thumbnail);
    expect(warnings).toEqual(WARNINGS[path] ?? []);
    expect(image.data.filter((alpha, i) => i % 4 === 3 && alpha > 0).length).toBeGreaterThan(3);
    const family = TWINS.exec(path)?.[0] ?? path;
    if (!firstTwins.has(family)) return void firstTwins.set(family, image);
    // Draco and quantisation move vertices a little.
    expect(compareImages(image, firstTwins.get(family), { tolerance: 8 }).share).toBeGreaterThan(0.99);
  });

  test.each(['AlphaBlendModeTest', 'NegativeScaleTest', 'TextureSettingsTest'])(
    '%s has ticks and no crosses',
    async (name) => {
      const hues = huesOf(await front(name));
      expect(hues.red).toBe(0);
      expect(hues.green).toBeGreaterThan(10);
    },
  );

  test('VertexColorTest has ticks in three colours, and no crosses in their opposites', async () => {
    const hues = huesOf(await front('VertexColorTest'));
    expect([hues.cyan, hues.magenta, hues.yellow]).toEqual([0, 0, 0]);
    expect(Math.min(hues.red, hues.green, hues.blue)).toBeGreaterThan(500);
  });

  test('TextureTransformTest shifts its top row to green, blue and cyan', async () => {
    const image = await front('TextureTransformTest');
    const row = [0, 1, 2].map((i) => commonest(huesOf(image, [i / 3, 0, (i + 1) / 3, 0.5])));
    expect(row).toEqual(['green', 'blue', 'cyan']);
  });

  test('UnlitTest has its two colours, unshaded', async () => {
    const colors = [...new Set(colorsOf(await front('UnlitTest')).map(String))].sort();
    expect(colors.map((color) => color.replace(/12[78]/, 'half'))).toEqual(['0,half,255', '255,half,0']);
  });
});
