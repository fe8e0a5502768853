// JavaScript time per frame for 100k turning sprites, on a tiny target.
import { webgl } from 'tercet/webgl';
import { webgpu } from 'tercet/webgpu';
import { pixiSprites, tercetSprites } from '../sides/sprites.ts';
import { onBothDrivers, type Settings, type Workload } from '../workload.ts';

/** Small sprites, so that a software driver does not hold up the thread that is timed. */
const CROWD = { count: 100_000, scale: 1 / 4 };

export const tercetWebgl = (settings: Settings) => tercetSprites(settings, CROWD, webgl());
export const tercetWebgpu = (settings: Settings) => tercetSprites(settings, CROWD, webgpu());
export const pixi = (settings: Settings) => pixiSprites(settings, CROWD);

export function workloads(): Workload[] {
  const peers = onBothDrivers('PixiJS', pixi);
  const contest = { aim: 2, size: [256, 144], submitOnly: true, colorTolerance: 4, peers } as const;
  const host = 'swiftshader';
  return [
    { ...contest, name: 'submit2d', tercet: { label: 'Tercet WebGL', host, start: tercetWebgl } },
    { ...contest, name: 'submit2d:webgpu', tercet: { label: 'Tercet WebGPU', host, start: tercetWebgpu } },
  ];
}
