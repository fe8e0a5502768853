// Programs over three.js, PixiJS, Babylon.js and TypeGPU, on soft-webgpu and on Dawn with two software drivers.
import { join } from 'node:path';
import { leavesOutLavapipe, NO_LAVAPIPE, vulkanEnvironment } from '../../browser/system.js';
import { writeAssets } from '../../engines/assets.js';
import { OUTPUT } from '../folders.ts';
import type { RunOptions } from '../measure.ts';
import { printTime, type Row, rowOf } from '../rows.ts';
import { type Contestant, timeFrames, timeStarts } from './contest.ts';

const PROGRAMS = ['three-gltf', 'three-instances', 'pixi-sprites', 'babylon-materials', 'typegpu-diffusion'];
/** A quick run takes only this one. The tests in e2e/engines run them all. */
const QUICKEST = 'pixi-sprites';
const FULL = { width: 1280, height: 720 };
const SMALL = { width: 320, height: 180, sprites: 150, rows: 12, environmentSize: 32, shadowSize: 256, stepPairs: 1 };
const STARTS = 3;
const LAVAPIPE = 'Dawn on lavapipe';

const geometricMean = (values: readonly number[]) => values.reduce((a, b) => a * b) ** (1 / values.length);

function contestantsOf({ alone, profile, threads }: RunOptions) {
  const nodeFlags = profile ? ['--cpu-prof', `--cpu-prof-dir=${OUTPUT}`] : [];
  const tercet: Contestant = { label: 'Tercet', implementation: 'tercet', nodeFlags };
  if (alone) return { tercet };
  const dawn = (label: string, env: NodeJS.ProcessEnv): Contestant => ({ label, implementation: 'dawn', env });
  const swiftShader = dawn('Dawn on SwiftShader', vulkanEnvironment('swiftshader'));
  if (leavesOutLavapipe()) {
    console.log(`engines: left out lavapipe, and with it the geometric mean and the starts. ${NO_LAVAPIPE}`);
    return { tercet, swiftShader };
  }
  const settings = { MESA_SHADER_CACHE_DISABLE: 'true', LP_NUM_THREADS: threads?.toString() };
  return { tercet, swiftShader, lavapipe: dawn(LAVAPIPE, { ...vulkanEnvironment('lavapipe'), ...settings }) };
}

/** Runs all the programs for `engines`, and one for a name such as `engines:pixi-sprites`. */
export async function engines(name: string, options: RunOptions): Promise<Row[]> {
  const { quick = false, threads } = options;
  const all = quick ? [QUICKEST] : PROGRAMS;
  const programs = name === 'engines' ? all : PROGRAMS.filter((program) => name === `engines:${program}`);
  if (programs.length === 0) throw new Error(`${name}: the programs are ${PROGRAMS.join(', ')}`);
  const { tercet, lavapipe, swiftShader } = contestantsOf(options);
  const assets = join(OUTPUT, 'engines-assets');
  await writeAssets(assets);

  const rows: Row[] = [];
  const againstLavapipe: number[][] = [];
  for (const program of programs) {
    const job = { ...(quick ? SMALL : FULL), name: program, assets, threads };
    const peers = [lavapipe, swiftShader].filter((peer) => peer !== undefined);
    const [ms, ...peerTimes] = await timeFrames(job, [tercet, ...peers], quick);
    const timings = peers.map(({ label }, i) => ({ label, ms: peerTimes[i] }));
    console.log(`engines:${program}`);
    for (const timing of [{ label: tercet.label, ms }, ...timings]) printTime(timing);
    rows.push(rowOf(`engines:${program}`, ms, timings, 1));
    if (!lavapipe) continue;
    againstLavapipe.push([ms, peerTimes[0]]);

    const [ours, theirs] = await timeStarts(job, [tercet, lavapipe], quick ? 1 : STARTS);
    printTime({ label: 'First picture, Tercet', ms: ours });
    printTime({ label: `First picture, ${LAVAPIPE}`, ms: theirs });
    console.log(`  ${(ours / theirs).toFixed(2)} times as long to the first picture (aim: at most 1.5)`);
    rows.push(rowOf(`engines:${program}:start`, ours, [{ label: LAVAPIPE, ms: theirs }]));
  }
  if (name !== 'engines' || !lavapipe) return rows;
  const [ours, theirs] = [0, 1].map((side) => geometricMean(againstLavapipe.map((times) => times[side])));
  console.log('engines: the geometric mean');
  return [...rows, rowOf('engines', ours, [{ label: LAVAPIPE, ms: theirs }], 2)];
}
