// JavaScript time per frame for 100k turning sprites, on a tiny target. In `submit2d:particles` PixiJS does less
// work than Tercet: it turns particles, and not nodes of a scene graph.
import { webgl } from 'tercet/webgl';
import { webgpu } from 'tercet/webgpu';
import { pixiParticles, pixiSprites, tercetSprites } from '../sides/sprites.ts';
import { onBothDrivers, type Settings, type Workload } from '../workload.ts';

/** Small sprites, to spare the software drivers. Fewer are larger, so that the pictures can still be compared. */
const crowd = ({ amount }: Settings) => ({ count: 100_000, scale: 1 / 16 / amount ** 0.4 });

export const tercetWebgl = (settings: Settings) => tercetSprites(settings, crowd(settings), webgl());
export const tercetWebgpu = (settings: Settings) => tercetSprites(settings, crowd(settings), webgpu());
export const pixi = (settings: Settings) => pixiSprites(settings, crowd(settings));
export const pixiAsParticles = (settings: Settings) => pixiParticles(settings, crowd(settings));

export function workloads(): Workload[] {
  const peers = onBothDrivers('PixiJS', pixi);
  const contest = { aim: 2, size: [256, 144], submitOnly: true, colorTolerance: 4, peers } as const;
  const host = 'swiftshader';
  return [
    { ...contest, name: 'submit2d', tercet: { label: 'Tercet WebGL', host, start: tercetWebgl } },
    { ...contest, name: 'submit2d:webgpu', tercet: { label: 'Tercet WebGPU', host, start: tercetWebgpu } },
    {
      ...contest,
      name: 'submit2d:particles',
      aim: 1,
      tercet: { label: 'Tercet WebGL', host, start: tercetWebgl },
      peers: onBothDrivers("PixiJS's ParticleContainer", pixiAsParticles),
    },
  ];
}
