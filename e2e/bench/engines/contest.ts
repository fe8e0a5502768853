import { join } from 'node:path';
import { compareImages, savePng } from 'tercet';
import { OUTPUT, slug } from '../folders.ts';
import { startModule } from '../hosts/node.ts';
import type { Session } from '../hosts/session.ts';
import { FRAMES_A_TURN, median, ROUNDS, warmUp } from '../measure.ts';
import { isBlank } from '../pictures.ts';
import type { Picture } from '../workload.ts';

/** An implementation of WebGPU. The first of a contest is Tercet. */
export interface Contestant {
  readonly label: string;
  readonly implementation: 'tercet' | 'dawn';
  readonly env?: NodeJS.ProcessEnv;
  readonly nodeFlags?: string[];
}

/** A program's name, and the options of `startProgram`. */
export interface Job {
  readonly name: string;
  readonly [option: string]: unknown;
}

/** Pictures are compared after this many frames. */
const COMPARED_FRAMES = 2;
/** The share of a peer's pixels that must be within the tolerance of Tercet's. */
const LEAST_SHARE = 0.98;
const TOLERANCE = 4;
/** A slow side's turn ends early, after the frame that passes this time. */
const LONGEST_TURN_MS = 1000;
/** A side whose last compared frame takes longer than this has no turns, and that frame's time counts. */
const LONGEST_REPEATED_MS = 4000;

const start = (job: Job, { implementation, env, nodeFlags }: Contestant): Promise<Session> =>
  startModule(new URL('./side.js', import.meta.url), [{ ...job, implementation }], { env, execArgv: nodeFlags ?? [] });

function checkPicture(picture: Picture, tercet: Picture, label: string): void {
  if (isBlank(picture)) throw new Error(`${label}: its picture is blank`);
  const { share } = compareImages(picture, tercet, { tolerance: TOLERANCE });
  if (share >= LEAST_SHARE) return;
  throw new Error(`${label}: only ${(share * 100).toFixed(1)}% of its pixels are within ${TOLERANCE} of Tercet's`);
}

async function takeTurn(session: Session, times: number[]): Promise<void> {
  const end = performance.now() + LONGEST_TURN_MS;
  for (let frame = 0; frame < FRAMES_A_TURN && performance.now() < end; frame++) times.push(await session.time());
}

/** Each contestant's median time for a frame. It also saves and checks their pictures. */
export async function timeFrames(job: Job, contestants: readonly Contestant[], quick: boolean): Promise<number[]> {
  const sessions: Session[] = [];
  const pictures: Picture[] = [];
  const lastTimes: number[] = [];
  const repeats = (i: number) => !quick && lastTimes[i] <= LONGEST_REPEATED_MS;
  try {
    for (const [i, contestant] of contestants.entries()) {
      sessions[i] = await start(job, contestant);
      for (let frame = 0; frame < COMPARED_FRAMES; frame++) lastTimes[i] = await sessions[i].time();
      pictures[i] = await sessions[i].picture();
      await savePng(join(OUTPUT, `${slug(`engines ${job.name} ${contestant.label}`)}.png`), pictures[i]);
      checkPicture(pictures[i], pictures[0], `${job.name}, ${contestant.label}`);
      if (repeats(i)) await warmUp(sessions[i]);
    }
    const times = sessions.map((_, i) => (repeats(i) ? [] : [lastTimes[i]]));
    for (let round = 0; round < ROUNDS; round++) {
      for (const [i, session] of sessions.entries()) if (repeats(i)) await takeTurn(session, times[i]);
    }
    return times.map(median);
  } finally {
    await Promise.all(sessions.map((session) => session.close()));
  }
}

/** Each contestant's median time from the start of a process until its first picture has been read. */
export async function timeStarts(job: Job, contestants: readonly Contestant[], rounds: number): Promise<number[]> {
  const times = contestants.map((): number[] => []);
  for (let round = 0; round < rounds; round++) {
    for (const [i, contestant] of contestants.entries()) {
      const began = performance.now();
      const session = await start(job, contestant);
      try {
        await session.time();
        times[i].push(performance.now() - began);
      } finally {
        await session.close();
      }
    }
  }
  return times.map(median);
}
