import { type Example, examples } from '@tercet/examples';
import type { Browser } from 'playwright-core';
import type { Pixmap } from 'tercet';
import { openFirefox } from '../browser/firefox.ts';
import { launchChromium, openPage } from '../browser/harness.ts';
import type { Remote } from '../browser/remote.ts';
import { openProcess } from '../browser/runtimes.ts';
import { leavesOutLavapipe } from '../browser/system.js';
import { STANDARDS, type Standard } from './judge.ts';
import { spreadOf } from './spread.ts';

/** One way to draw an example. It starts when it is first used. */
export interface Target {
  readonly name: string;
  /** The examples that it draws, if not all. */
  readonly only?: ReadonlySet<string>;
  standard(example: Example): Standard;
  paint(example: string): Promise<Pixmap>;
}

type Driver = 'swiftshader' | 'llvmpipe';

const PAGE = new URL('./parity.page.ts', import.meta.url);
/** How many scenes of each folder are in a spread. */
const SPREAD = 2;

const browsers: Partial<Record<Driver, Promise<Browser>>> = {};
const closers: (() => unknown)[] = [];

const identical = () => STANDARDS.identical;
const swiftshader = ({ loose }: Example) => (loose ? STANDARDS.swiftshaderLoose : STANDARDS.swiftshader);
const mesa = () => STANDARDS.llvmpipe;

/** A function that opens a module elsewhere the first time that it is called. */
function onDemand(open: () => Promise<Remote>): () => Promise<Remote> {
  let opened: Promise<Remote> | undefined;
  return () => {
    opened ??= open().then((remote) => {
      closers.push(() => remote.close());
      return remote;
    });
    return opened;
  };
}

function chromium(driver: Driver, isolated = false) {
  return onDemand(async () => {
    browsers[driver] ??= launchChromium(driver).then((browser) => {
      closers.push(() => browser.close());
      return browser;
    });
    const tab = await openPage(await browsers[driver], PAGE, { isolated });
    // Chromium falls back to another driver without a word.
    const found = String(await tab.call('driver'));
    if (found.toLowerCase().includes(driver)) return tab;
    await tab.close();
    throw new Error(`Chromium runs WebGL on ${found}, not on ${driver}.`);
  });
}

function target(name: string, backend: string, open: () => Promise<Remote>, standard: Target['standard']): Target {
  async function paint(example: string): Promise<Pixmap> {
    const remote = await open();
    const picture = await remote.call<Pixmap>('paint', backend, example);
    if (remote.problems.length) throw new Error(remote.problems.splice(0).join(' '));
    return picture;
  }
  return { name, standard, paint };
}

const node = onDemand(() => openProcess('node', PAGE));
const firefox = onDemand(() => openFirefox(PAGE, { isolated: true }));
const bun = onDemand(() => openProcess('bun', PAGE));
const deno = onDemand(() => openProcess('deno', PAGE, 'swiftshader'));
const dawn = onDemand(() => openProcess('node', PAGE, 'lavapipe'));
const softWebgpu = onDemand(() => openProcess('node', new URL('./soft-webgpu.page.ts', import.meta.url)));

/**
 * One scene is left out. Two faces of its wall are a sixth of a pixel wide, so their texture coordinates move far with
 * the snapping of vertices, and it has 97.97% of its pixels within 4.
 */
const ON_SOFT_WEBGPU = new Set([...examples.keys()].filter((name) => name !== 'meshes/glass-over-nothing'));

const ON_EVERY_SCENE = [
  target('cpu-node', 'cpu-alone', node, identical),
  target('cpu-browser-threads', 'cpu', chromium('swiftshader', true), identical),
  target('webgpu', 'webgpu', chromium('swiftshader'), swiftshader),
  target('webgl', 'webgl', chromium('swiftshader'), swiftshader),
  target('webgl-llvmpipe', 'webgl', chromium('llvmpipe'), mesa),
];

const ON_A_SPREAD = [
  target('cpu-firefox', 'cpu', firefox, identical),
  target('cpu-bun', 'cpu', bun, identical),
  target('webgl-firefox', 'webgl', firefox, mesa),
  target('webgpu-naga', 'webgpu', deno, swiftshader),
  target('webgpu-lavapipe', 'webgpu', dawn, mesa),
  // Between them, the two CPU targets that draw every scene already differ in host and in threads.
  target('cpu-node-threads', 'cpu-threads', node, identical),
  target('cpu-browser', 'cpu', chromium('swiftshader'), identical),
  // It snaps vertices to 256ths of a pixel, as Mesa does, where the goldens have 16ths.
  { ...target('webgpu-soft', 'webgpu', softWebgpu, mesa), only: ON_SOFT_WEBGPU },
];

const ALL = [...ON_EVERY_SCENE, ...ON_A_SPREAD];

function named(name: string): Target {
  const found = ALL.find((each) => each.name === name);
  if (found) return found;
  throw new Error(`TERCET_TARGETS has ${name}. Use all, or some of ${ALL.map((each) => each.name).join(',')}.`);
}

function choose(setting: string | undefined): Target[] {
  if (setting) return setting === 'all' ? ALL : setting.split(',').map(named);
  const spread = ON_A_SPREAD.map((each, turn) => ({
    ...each,
    only: spreadOf(each.only ?? examples.keys(), SPREAD, turn),
  }));
  return [...ON_EVERY_SCENE, ...spread].filter(({ name }) => !(name === 'webgpu-lavapipe' && leavesOutLavapipe()));
}

/** The targets that `TERCET_TARGETS` names draw every scene. Without it all run, and some draw only a spread. */
export const targets = choose(process.env.TERCET_TARGETS);

export async function closeTargets(): Promise<void> {
  for (const close of closers.splice(0).reverse()) await close();
}
