// A model that fills the picture's height, with five 2048² maps, one light and four samples.
import { loadModel, Node } from 'tercet';
import { cpu } from 'tercet/cpu';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { avocado, generatedModel } from '../models.ts';
import { tercetStage } from '../sides/tercet-stage.ts';
import { threeStage } from '../sides/three-stage.ts';
import { onBothDrivers, type Settings, type Workload } from '../workload.ts';

const STAGE = { samples: 4, ambient: false } as const;

export async function tercet(settings: Settings) {
  const model = new Node().add(await loadModel(settings.input));
  return tercetStage(settings, model, { ...STAGE, backend: cpu({ threads: settings.threads }) });
}

export async function three(settings: Settings) {
  return threeStage(settings, (await new GLTFLoader().loadAsync(settings.input)).scene, STAGE);
}

export function workloads(): Workload[] {
  const contest = {
    aim: 1.5,
    colorTolerance: 6,
    tercet: { label: 'Tercet', host: 'node', start: tercet },
    peers: onBothDrivers('three.js', three),
  } as const;
  return [
    { ...contest, name: 'pbr', input: generatedModel, grows: { what: 'pixels', by: 'size' } },
    { ...contest, name: 'pbr:avocado', input: avocado },
  ];
}
