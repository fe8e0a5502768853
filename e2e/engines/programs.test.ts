// The programs run on the built package, each in a process of its own, as their users would run them.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { compareImages, loadImage } from 'tercet';
import { beforeAll, expect, test } from 'vitest';
import { leavesOutLavapipe, NO_LAVAPIPE, vulkanEnvironment } from '../browser/system.js';
import { writeAssets } from './assets.js';
import { outFolder, runNode } from './node.fixture.ts';

const folder = outFolder('programs');
const assets = join(folder, 'assets');
const names = readdirSync(new URL('./programs', import.meta.url)).map((file) => file.replace('.js', ''));

/** Smaller than the programs' own defaults, which suit the benchmark. */
const OPTIONS = { width: 320, height: 180, frames: 3, sprites: 150, rows: 12, environmentSize: 64, shadowSize: 512 };
/** Dawn says the first of lavapipe at every start, and TypeGPU the second of any input to a fragment function in WGSL. */
const HARMLESS = /^(Warning: maxDynamic|.*\[external-omitted\].* 'in\.).*\n/gm;

async function draw(name, implementation, env?) {
  const file = join(folder, `${name}.${implementation}.png`);
  const job = JSON.stringify({ ...OPTIONS, name, implementation, file, assets });
  const { stdout, stderr } = await runNode([join(import.meta.dirname, 'draw.process.js'), job], { env });
  expect(stdout.replace(/^BJS .* engine\n/, '') + stderr.replace(HARMLESS, '')).toBe('');
  return loadImage(file);
}

const colorCount = ({ data }) => new Set(new Uint32Array(data.slice().buffer)).size;

beforeAll(() => writeAssets(assets));

test.for(names)('%s draws what Dawn draws on lavapipe', async (name, { skip }) => {
  const theirs = leavesOutLavapipe() ? undefined : draw(name, 'dawn', vulkanEnvironment('lavapipe'));
  const [picture, reference] = await Promise.all([draw(name, 'tercet'), theirs]);
  expect(colorCount(picture)).toBeGreaterThan(100);
  skip(!reference, `It drew, but was not compared. ${NO_LAVAPIPE}`);
  expect(compareImages(picture, reference, { tolerance: 4 }).share).toBeGreaterThanOrEqual(0.99);
});
