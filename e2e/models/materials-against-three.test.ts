/** three.js judges glTF's materials: the same camera, panorama and neutral tone mapping, with 4 samples on grey. */
import { existsSync, readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { createRenderer, loadEnvironment, loadModel, PerspectiveCamera, Scene, savePng } from 'tercet';
import { cpu } from 'tercet/cpu';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { useTab } from '../browser/use-tab.ts';
import { hasCorpus, inCorpus, NEEDS_CORPUS } from './corpus.ts';
import { hasUploads, inUploads, NEEDS_UPLOADS } from './uploads.ts';

const SIDE = 320;
const GREY = '#808080';
/** The largest RMS difference over covered pixels, of 255. */
const MOST_DIFFERENCE = 12;

const filesIn = (folder) => (existsSync(folder) ? readdirSync(folder, { recursive: true }) : []);
const served = (prefix, folder) =>
  Object.fromEntries(
    filesIn(folder).map((path) => [encodeURI(`${prefix}/${path}`), pathToFileURL(join(folder, path))]),
  );
const basis = join(
  dirname(createRequire(import.meta.url).resolve('three/addons/loaders/KTX2Loader.js')),
  '../libs/basis',
);
const panorama = inCorpus('env/venice_sunset_1k.hdr');
const models = hasUploads ? filesIn(inUploads('gltf')).filter((path) => /\.(glb|gltf)$/.test(path)) : [];

function rmsOverCovered(ours, theirs) {
  let [sum, count] = [0, 0];
  for (let at = 0; at < ours.length; at += 4) {
    const channels = [at, at + 1, at + 2];
    if (channels.every((i) => ours[i] === 128 && theirs[i] === 128)) continue;
    for (const i of channels) sum += (ours[i] - theirs[i]) ** 2;
    count += 3;
  }
  return Math.sqrt(sum / count);
}

describe.skipIf(!hasUploads || !hasCorpus)(`beside three.js${NEEDS_UPLOADS || NEEDS_CORPUS}`, () => {
  const files = {
    '/panorama.hdr': pathToFileURL(panorama),
    ...served('/basis', basis),
    ...served('/gltf', inUploads('gltf')),
  };
  const tab = useTab('swiftshader', new URL('./three.page.ts', import.meta.url), { files, expected: /^THREE\./ });
  const shared = {};
  beforeAll(async () => {
    shared.renderer = await createRenderer({ backend: cpu(), width: SIDE, height: SIDE, background: GREY });
    shared.environment = await loadEnvironment(panorama);
  });
  afterAll(() => shared.renderer?.dispose());

  test('there are models to judge', () => expect(models.length).toBeGreaterThan(0));

  test.each(models)('%s', async (path) => {
    const { renderer, environment } = shared;
    const model = await loadModel(inUploads(`gltf/${path}`));
    const scene = new Scene({ environment }).add(model);
    const camera = PerspectiveCamera.framing(scene, { aspect: 1 });
    const { position, rotation, fov, near } = camera;
    renderer.render(scene, camera);
    const [ours, theirs] = await Promise.all([
      renderer.readPixels(),
      tab.call('draw', `gltf/${path}`, { side: SIDE, background: GREY, position, rotation, fov, near }),
    ]);
    const difference = rmsOverCovered(ours.data, theirs);
    if (process.env.TERCET_PICTURES) {
      const name = join(process.env.TERCET_PICTURES, `${basename(path)}-${difference.toFixed(1)}`);
      await Promise.all([savePng(`${name}-tercet.png`, ours), savePng(`${name}-three.png`, { ...ours, data: theirs })]);
    }
    expect(difference).toBeLessThanOrEqual(MOST_DIFFERENCE);
    expect(model.warnings).toEqual([]);
    model.dispose();
  });
});
