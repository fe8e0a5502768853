// A whole process: a textured GLB becomes an 800 × 600 PNG. All sides use the file's camera and one sample, which is
// all that poppygl has. Tercet lights it with its studio, the default; the peers do less, so colours are
// compared at equal brightness.
// `cold:thumbnail` is 512 × 512 with four samples, a shadow on the ground and ambient occlusion, which poppygl lacks.
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { renderGLTFToPNGFromGLB } from 'poppygl';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { root } from '../../../scripts/setup/tools.js';
import { launchChromium } from '../../browser/chromium.ts';
import { bundleFunction } from '../hosts/bundle.ts';
import { avocado, generatedModel } from '../models.ts';
import { CAMERA_DISTANCE, FOV } from '../sides/stage.ts';
import { threeStage } from '../sides/three-stage.ts';
import { threeStudio } from '../sides/three-studio.ts';
import type { Driver, ProcessSide, Settings, Workload } from '../workload.ts';

/** A model that had lost its colour map would be 17 or more away. */
const COLOR_TOLERANCE = 8;

export async function poppygl({ input, width, height }: Settings, output: string): Promise<void> {
  const view = { fov: FOV, camPos: [0, 0, CAMERA_DISTANCE], lookAt: [0, 0, 0] } as const;
  writeFileSync(output, await renderGLTFToPNGFromGLB(readFileSync(input), { width, height, ...view }));
}

export async function threePage(settings: Settings): Promise<string> {
  const { scene } = await new GLTFLoader().loadAsync(settings.input);
  const { draw, canvas } = threeStage(settings, scene, { samples: 1, ambient: true });
  draw(0);
  return canvas.toDataURL();
}

export async function threeStudioPage(settings: Settings): Promise<string> {
  const { scene } = await new GLTFLoader().loadAsync(settings.input);
  return threeStudio(settings, scene).toDataURL();
}

export async function playwright(settings: Settings, output: string, script: string, driver: Driver): Promise<void> {
  const server = createServer(({ url }, response) => {
    const file = { '/side.js': script, '/input': settings.input }[url ?? ''];
    response.setHeader('content-type', file ? 'text/javascript' : 'text/html').end(file && readFileSync(file));
  });
  const [browser] = await Promise.all([launchChromium(driver), once(server.listen(0, '127.0.0.1'), 'listening')]);
  const page = await browser.newPage();
  await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}`);
  const inPage = JSON.stringify({ ...settings, input: '/input' });
  const png = await page.evaluate<string>(`import('/side.js').then(({ start }) => start(${inPage}))`);
  writeFileSync(output, Buffer.from(png.slice(png.indexOf(',')), 'base64'));
  await browser.close();
  server.close();
}

/** Node's arguments for a process that does nothing but call one of the functions above. */
async function calling<Args extends unknown[]>(main: (...args: Args) => unknown, ...args: Args): Promise<string[]> {
  const program = JSON.stringify(pathToFileURL(await bundleFunction(import.meta.filename, main, 'node')));
  return ['--eval', `import(${program}).then(({ start }) => start(...${JSON.stringify(args)}))`];
}

function tercet(command: string, ...flags: string[]): ProcessSide {
  return {
    label: 'Tercet',
    host: 'process',
    args: async ({ input, threads }, output) => [
      ...[join(root, 'dist/node/cli.js'), command, input, '-o', output, '--camera', '0', ...flags],
      ...(threads ? ['--threads', String(threads)] : []),
    ],
  };
}

function threeWithPlaywright(page: (settings: Settings) => Promise<string>): ProcessSide[] {
  const on = (label: string, driver: Driver): ProcessSide => ({
    label: `three.js with Playwright on ${label}`,
    host: 'process',
    hasChildren: true,
    args: async (settings, output) =>
      calling(playwright, settings, output, await bundleFunction(import.meta.filename, page, 'browser'), driver),
  });
  return [on('SwiftShader', 'swiftshader'), on('llvmpipe', 'llvmpipe')];
}

export function workloads(): Workload[] {
  const peers: ProcessSide[] = [
    {
      label: 'poppygl',
      remark: 'one thread',
      host: 'process',
      args: (settings, output) => calling(poppygl, settings, output),
    },
    ...threeWithPlaywright(threePage),
  ];
  const plain = {
    size: [800, 600],
    colorTolerance: COLOR_TOLERANCE,
    lightDiffers: true,
    tercet: tercet('render', '--samples', '1'),
    peers,
  } as const;
  return [
    { ...plain, name: 'cold', aim: 4, input: generatedModel },
    { ...plain, name: 'cold:avocado', aim: 2.5, input: avocado },
    {
      name: 'cold:thumbnail',
      input: generatedModel,
      aim: 3,
      size: [512, 512],
      colorTolerance: COLOR_TOLERANCE,
      lightDiffers: true,
      tercet: tercet('thumbnail', '--size', '512x512'),
      peers: threeWithPlaywright(threeStudioPage),
    },
  ];
}
