/** The CPU against WebGPU on the models of the corpus, as `tercet render --size 320x256` draws them. */
import { compareImages } from 'tercet';
import { describe, expect, test } from 'vitest';
import { vulkanEnvironment } from '../browser/system.js';
import { folderWith } from '../command/command.fixture.ts';
import { corpusModels, hasCorpus, inCorpus, NEEDS_CORPUS } from '../models/corpus.ts';
import { percent } from './judge.ts';

/** A textured glTF and two models that are seen from both sides, unless `TERCET_MODELS=all`. */
const all = process.env.TERCET_MODELS === 'all';
const MODELS = corpusModels(all ? /./ : /(Avocado\.gltf|spot_triangulated\.obj|Spider_binary\.stl)$/);

const alphaOf = (image) => ({ ...image, data: image.data.map((value, i) => (i % 4 === 3 ? value : 0)) });

/** For each model, its picture on the CPU and on WebGPU. */
async function drawBoth(samples: number) {
  const { tercet, image } = folderWith();
  const draw = async (backend: string) => {
    const flags = `--size 320x256 --samples ${samples} --backend ${backend} --out-dir ${backend} --json`.split(' ');
    const { stdout } = await tercet(['render', ...MODELS.map(inCorpus), ...flags], vulkanEnvironment('swiftshader'));
    const { rendered, failed } = JSON.parse(stdout);
    expect(failed).toEqual([]);
    const outputOf = (model: string) => rendered.find(({ input }) => input.endsWith(model)).outputs[0];
    return Promise.all(MODELS.map((model) => image(outputOf(model))));
  };
  const [cpu, webgpu] = [await draw('cpu'), await draw('webgpu')];
  return MODELS.map((model, i) => ({ model, pictures: [cpu[i], webgpu[i]] }));
}

function expectShare(what: string, drawn, least: number, part = (image) => image): void {
  const shares = drawn.map(({ model, pictures: [a, b] }) => ({
    model,
    share: compareImages(part(a), part(b), { tolerance: 2 }).share,
  }));
  const [worst] = shares.toSorted((a, b) => a.share - b.share);
  const reached = `${shares.filter(({ share }) => share >= 0.999).length} of ${shares.length} models reach 99.9%`;
  if (all) console.log(`${what}: ${reached}. The lowest is ${percent(worst.share)}, on ${worst.model}.`);
  expect(shares.filter(({ share }) => share < least)).toEqual([]);
}

describe.skipIf(!hasCorpus)(`SwiftShader on real models${NEEDS_CORPUS}`, { timeout: 900_000 }, () => {
  test('with one sample, 99.9% of pixels are within 2 of the CPU', async () => {
    expectShare('One sample', await drawBoth(1), 0.999);
  });

  // SwiftShader tests the depth of a sample at the wrong place: see DRIVER_FAULTS in e2e/browser/conformance.test.ts.
  // That changes which face wins a sample where two meet, but not which samples are covered.
  test('with four samples, 99.9% of pixels have the same coverage, and 98% the same colour', async () => {
    const drawn = await drawBoth(4);
    expectShare('Four samples, alpha', drawn, 0.999, alphaOf);
    expectShare('Four samples', drawn, 0.98);
  });
});
