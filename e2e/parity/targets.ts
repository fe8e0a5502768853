import type { Example } from '@tercet/examples';
import type { Browser } from 'playwright-core';
import type { Pixmap } from 'tercet';
import { cpu } from 'tercet/cpu';
import { launchChromium, openPage, type Tab } from '../browser/harness.ts';
import { STANDARDS, type Standard } from './judge.ts';
import { Painter } from './painter.ts';

/** One way to draw an example. It starts when it is first used. */
export interface Target {
  readonly name: string;
  standard(example: Example): Standard;
  paint(example: string): Promise<Pixmap>;
}

type Driver = 'swiftshader' | 'llvmpipe';

const PAGE = new URL('./parity.page.ts', import.meta.url);
const browsers: Partial<Record<Driver, Promise<Browser>>> = {};
const closers: (() => unknown)[] = [];

const identical = () => STANDARDS.identical;
const swiftshader = ({ loose }: Example) => (loose ? STANDARDS.swiftshaderLoose : STANDARDS.swiftshader);

function inNode(name: string, threads: number): Target {
  const painter = new Painter(cpu({ threads }));
  closers.push(() => painter.dispose());
  return { name, standard: identical, paint: (example) => painter.paint(example) };
}

async function open(driver: Driver, isolated: boolean): Promise<Tab> {
  browsers[driver] ??= launchChromium(driver).then((browser) => {
    closers.push(() => browser.close());
    return browser;
  });
  const tab = await openPage(await browsers[driver], PAGE, { isolated });
  closers.push(() => tab.close());
  // Chromium falls back to another driver without a word.
  const found = String(await tab.call('driver'));
  if (!found.toLowerCase().includes(driver)) throw new Error(`Chromium runs WebGL on ${found}, not on ${driver}.`);
  return tab;
}

function inBrowser(name: string, backend: string, driver: Driver, standard: Target['standard'], isolated = false) {
  let opened: Promise<Tab> | undefined;
  async function paint(example: string): Promise<Pixmap> {
    opened ??= open(driver, isolated);
    const tab = await opened;
    const picture = await tab.call<Pixmap>('paint', backend, example);
    if (tab.problems.length) throw new Error(tab.problems.splice(0).join(' '));
    return picture;
  }
  return { name, standard, paint };
}

const ALL: Target[] = [
  inNode('cpu-node', 0),
  inNode('cpu-node-threads', 3),
  inBrowser('cpu-browser', 'cpu', 'swiftshader', identical),
  inBrowser('cpu-browser-threads', 'cpu', 'swiftshader', identical, true),
  inBrowser('webgpu', 'webgpu', 'swiftshader', swiftshader),
  inBrowser('webgl', 'webgl', 'swiftshader', swiftshader),
  inBrowser('webgl-llvmpipe', 'webgl', 'llvmpipe', () => STANDARDS.llvmpipe),
];

function named(name: string): Target {
  const target = ALL.find((each) => each.name === name);
  if (!target) throw new Error(`TERCET_TARGETS has ${name}. Use some of ${ALL.map((each) => each.name).join(',')}.`);
  return target;
}

/** All of them, unless `TERCET_TARGETS` lists some. */
export const targets = process.env.TERCET_TARGETS ? process.env.TERCET_TARGETS.split(',').map(named) : ALL;

export async function closeTargets(): Promise<void> {
  for (const close of closers.splice(0).reverse()) await close();
}
