import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { savePng } from 'tercet';
import type { Listed } from './catalog.ts';
import { OUTPUT, slug } from './folders.ts';
import { startInBrowser } from './hosts/browser.ts';
import { bundleFunction } from './hosts/bundle.ts';
import { startInNode, startOnLavapipe } from './hosts/node.ts';
import { startProcess } from './hosts/process.ts';
import type { Session } from './hosts/session.ts';
import { checkPicture, upright } from './pictures.ts';
import type { Picture, Settings, Side } from './workload.ts';

export interface RunOptions {
  /** Small pictures, little work and one frame: this shows that the benchmark runs, and measures nothing. */
  readonly quick?: boolean;
  readonly threads?: number;
  /** Leave out the peers. */
  readonly alone?: boolean;
  /** Write a V8 profile of Tercet's side, where that runs in Node. */
  readonly profile?: boolean;
}

/** A side, and what it is to do. The first entrant of a contest is Tercet. */
export interface Entrant {
  readonly side: Side;
  readonly settings: Settings;
}

export interface Timing {
  readonly label: string;
  readonly remark?: string;
  /** The median. */
  readonly ms: number;
  readonly peakMiB?: number;
}

/** Sides take turns, so that a machine whose speed drifts treats them alike. A turn has this many frames. */
export const ROUNDS = 5;
export const FRAMES_A_TURN = 5;
/** Every side first draws for this long, so that its compilers are done. */
const WARM_UP_MS = 1500;

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** The settings of a workload, or undefined if its input is not at hand. */
export async function settingsOf(
  workload: Listed,
  { quick = false, threads }: RunOptions,
): Promise<Settings | undefined> {
  mkdirSync(OUTPUT, { recursive: true });
  const input = workload.input ? await workload.input(quick) : '';
  if (input === undefined) return undefined;
  const [width, height] = workload.size ?? (quick ? [480, 270] : [1280, 720]);
  return { width, height, amount: quick ? 0.02 : 1, threads, input };
}

const pictureFile = (workload: Listed, side: Side) => join(OUTPUT, `${slug(`${workload.name} ${side.label}`)}.png`);

export async function startSide(workload: Listed, { side, settings }: Entrant, profile = false): Promise<Session> {
  const flags = profile ? ['--cpu-prof', `--cpu-prof-dir=${OUTPUT}`] : [];
  if (side.host === 'process') return startProcess(side, settings, pictureFile(workload, side), flags);
  const inNode = side.host === 'node' || side.host === 'lavapipe';
  const bundle = await bundleFunction(workload.file, side.start, inNode ? 'node' : 'browser');
  const submitOnly = workload.submitOnly ?? false;
  if (side.host === 'node') return startInNode(bundle, settings, submitOnly, flags);
  if (side.host === 'lavapipe') return startOnLavapipe(bundle, settings, submitOnly);
  return startInBrowser(bundle, settings, submitOnly, side.host);
}

export async function warmUp(session: Session): Promise<void> {
  const end = performance.now() + WARM_UP_MS;
  do await session.time();
  while (performance.now() < end);
}

/** Times the entrants in turn, saves their pictures, and checks each against the first one's if it has the same work. */
export async function measure(workload: Listed, entrants: readonly Entrant[], options: RunOptions): Promise<Timing[]> {
  const sessions: Session[] = [];
  const times = entrants.map((): number[] => []);
  const forEach = async (action: (index: number) => Promise<unknown>) => {
    for (const [index, { side }] of entrants.entries()) {
      await action(index).catch((cause) => {
        throw new Error(`${workload.name}, ${side.label}: ${cause.message}`, { cause });
      });
    }
  };
  try {
    await forEach(async (i) => {
      sessions.push(await startSide(workload, entrants[i], options.profile && i === 0));
      if (!options.quick) await warmUp(sessions[i]);
    });
    const frames = options.quick || workload.tercet.host === 'process' ? 1 : FRAMES_A_TURN;
    for (let round = 0; round < (options.quick ? 1 : ROUNDS); round++) {
      await forEach(async (i) => {
        for (let frame = 0; frame < frames; frame++) times[i].push(await sessions[i].time());
      });
    }
    const pictures: Picture[] = [];
    const timings: Timing[] = [];
    await forEach(async (i) => {
      const { side, settings } = entrants[i];
      const peakMiB = await sessions[i].peakMemory();
      timings.push({ label: side.label, remark: side.remark, ms: median(times[i]), peakMiB });
      pictures.push(upright(await sessions[i].picture()));
      await savePng(pictureFile(workload, side), pictures[i]);
      const sameWork = settings.amount === entrants[0].settings.amount && settings.width === entrants[0].settings.width;
      checkPicture(pictures[i], pictures[sameWork ? 0 : i], workload);
    });
    return timings;
  } finally {
    await Promise.all(sessions.map((session) => session.close()));
  }
}
